//! What a user can say about the way between the antennas.

use std::fmt;

use serde::Deserialize;

use super::spelling::named;
use crate::link::{Allocation, ChannelModel, ChannelProfile};

/// The channel flags. [`ChannelModel`] has their ranges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ChannelOptions {
    /// The receive antennas, up to 8; by default one for each stream.
    pub rx: Option<usize>,
    /// The paths' delays and powers.
    #[serde(deserialize_with = "named")]
    pub channel: ChannelProfile,
    /// Between neighbouring transmit antennas.
    pub tx_correlation: f64,
    /// The greatest Doppler shift, in Hz.
    pub doppler: f64,
    /// How many ns later each antenna sends than the one before.
    pub cyclic_delay: f64,
    /// Where a slot's tones lie.
    #[serde(deserialize_with = "named")]
    pub allocation: Allocation,
}

impl ChannelOptions {
    pub(super) fn model(&self) -> ChannelModel {
        ChannelModel {
            profile: self.channel,
            tx_correlation: self.tx_correlation,
            doppler_hz: self.doppler,
            cyclic_delay_ns: self.cyclic_delay,
            allocation: self.allocation,
        }
    }

    pub(super) fn unused_options(&self) -> impl Iterator<Item = String> {
        [("--tx-correlation", self.tx_correlation), ("--doppler", self.doppler)]
            .into_iter()
            .filter(|&(_, value)| value > 0.0 && self.channel == ChannelProfile::Awgn)
            .map(|(flag, _)| format!("{flag} has no effect with --channel awgn"))
    }
}

/// Writes the channel for a caption.
impl fmt::Display for ChannelOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.channel)?;
        if self.allocation == Allocation::Distributed {
            f.write_str(", distributed")?;
        }
        for (name, value, unit) in [
            ("ρ", self.tx_correlation, ""),
            ("Doppler", self.doppler, " Hz"),
            ("cyclic delay", self.cyclic_delay, " ns"),
        ] {
            if value > 0.0 {
                write!(f, ", {name} {value}{unit}")?;
            }
        }
        Ok(())
    }
}
