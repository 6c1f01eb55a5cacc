//! The flags that `loopback` and `simulate` share: what lies between the antennas.

use wimax_mimo_ie::link::{Allocation, ChannelProfile};
use wimax_mimo_ie::replay::{ChannelOptions, Spelling};

use crate::flags::choice::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Channel")]
pub struct ChannelFlags {
    /// Receive antennas, up to 8 [default: one for each stream]
    #[arg(long, value_name = "N")]
    rx: Option<usize>,

    /// No fading, flat fading, ITU Pedestrian B or ITU Vehicular A
    #[arg(long, value_name = "NAME", default_value = ChannelProfile::default().spelling(),
        value_parser = one_of(ChannelProfile::NAMES), ignore_case = true)]
    channel: ChannelProfile,

    /// Between neighbouring transmit antennas, 0 to 1
    #[arg(long, value_name = "X", default_value_t = 0.0, allow_negative_numbers = true)]
    tx_correlation: f64,

    /// The greatest Doppler shift; at 0 the channel stands still during a burst
    #[arg(long, value_name = "HZ", default_value_t = 0.0, allow_negative_numbers = true)]
    doppler: f64,

    /// Cyclic delay diversity: each antenna sends this much later than the one before
    #[arg(long, value_name = "NS", default_value_t = 0.0, allow_negative_numbers = true)]
    cyclic_delay: f64,

    /// Whether a slot's tones are adjacent or spread over the band
    #[arg(long, value_name = "NAME", default_value = Allocation::default().spelling(),
        value_parser = one_of(Allocation::NAMES), ignore_case = true)]
    allocation: Allocation,
}

impl ChannelFlags {
    pub fn options(&self) -> ChannelOptions {
        let mut options = ChannelOptions::default();
        (options.rx, options.channel, options.allocation) =
            (self.rx, self.channel, self.allocation);
        (options.tx_correlation, options.doppler) = (self.tx_correlation, self.doppler);
        options.cyclic_delay = self.cyclic_delay;
        options
    }
}
