//! The flags that `loopback` and `simulate` share: what lies between the antennas.

use wimax_mimo_ie::link::{Allocation, ChannelModel, ChannelProfile, LinkError};

use crate::flags::choice::one_of;
use crate::output::outcome::{Failure, report_note};

const PROFILES: &[(&str, ChannelProfile)] = &[
    ("awgn", ChannelProfile::Awgn),
    ("rayleigh", ChannelProfile::Rayleigh),
    ("ped-b", ChannelProfile::PedestrianB),
    ("veh-a", ChannelProfile::VehicularA),
];
const ALLOCATIONS: &[(&str, Allocation)] =
    &[("amc", Allocation::Amc), ("distributed", Allocation::Distributed)];

#[derive(clap::Args)]
#[command(next_help_heading = "Channel")]
pub struct ChannelFlags {
    /// Receive antennas, up to 8 [default: one for each stream]
    #[arg(long, value_name = "N")]
    pub rx: Option<usize>,

    /// No fading, flat fading, ITU Pedestrian B or ITU Vehicular A
    #[arg(long, value_name = "NAME", default_value = "rayleigh", value_parser = one_of(PROFILES),
        ignore_case = true)]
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
    #[arg(long, value_name = "NAME", default_value = "amc", value_parser = one_of(ALLOCATIONS),
        ignore_case = true)]
    allocation: Allocation,
}

impl ChannelFlags {
    pub fn model(&self) -> ChannelModel {
        for (flag, value) in
            [("--tx-correlation", self.tx_correlation), ("--doppler", self.doppler)]
        {
            if value > 0.0 && self.channel == ChannelProfile::Awgn {
                report_note(format!("{flag} has no effect with --channel awgn"));
            }
        }
        let mut model = ChannelModel::default();
        model.profile = self.channel;
        model.tx_correlation = self.tx_correlation;
        model.doppler_hz = self.doppler;
        model.cyclic_delay_ns = self.cyclic_delay;
        model.allocation = self.allocation;
        model
    }

    /// For a plot's caption.
    pub fn describe(&self) -> String {
        let mut text = self.channel.to_string();
        if self.allocation == Allocation::Distributed {
            text += ", distributed";
        }
        for (name, value, unit) in [
            ("ρ", self.tx_correlation, ""),
            ("Doppler", self.doppler, " Hz"),
            ("cyclic delay", self.cyclic_delay, " ns"),
        ] {
            if value > 0.0 {
                text += &format!(", {name} {value}{unit}");
            }
        }
        text
    }
}

/// A burst that cannot be made is refused input. All else is a flag's value.
pub fn link_failure(error: LinkError) -> Failure {
    match error {
        LinkError::Plan(_) | LinkError::Payload(_) => Failure::refused(error),
        _ => Failure::Usage(error.to_string()),
    }
}
