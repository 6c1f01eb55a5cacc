//! Where commands read and print.

mod compact_json;
mod input;
mod output;

pub use input::{Content, Input};
pub use output::{Output, print, print_json};
