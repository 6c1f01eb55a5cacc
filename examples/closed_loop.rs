//! The closed loop.

fn main() {}
