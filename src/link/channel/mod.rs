//! The radio channel: its statistics, and one packet's draw from them.

mod allocation;
mod fading;
mod model;
mod rays;
mod svd;

pub use allocation::Allocation;
pub use fading::Fading;
pub use model::{ChannelModel, ChannelProfile};

/// The numbers of a 10 MHz channel with an FFT of 1024.
const SUBCARRIERS: usize = 864;
const SUBCARRIER_HZ: f64 = 10_937.5;
/// With a cyclic prefix of 1/8.
const SYMBOL_SECONDS: f64 = 1.125 / SUBCARRIER_HZ;
