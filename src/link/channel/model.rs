//! The statistics of a channel.

use std::f64::consts::TAU;
use std::fmt;
use std::sync::LazyLock;

use super::{Allocation, SUBCARRIER_HZ, SUBCARRIERS};
use crate::link::LinkError;
use crate::link::error::check_quantity;
use crate::phy::Complex;

/// What channels are drawn from. Start from `default()`, which is flat Rayleigh fading.
///
/// Every pair of antennas has a mean power gain of 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ChannelModel {
    /// The paths' delays and powers.
    pub profile: ChannelProfile,
    /// ρ, 0 to 1: the gains from transmit antennas i and j have the correlation ρ^|i−j|.
    pub tx_correlation: f64,
    /// The greatest Doppler shift, 0 to 2,000 Hz. At 0 a packet's channel stands still.
    pub doppler_hz: f64,
    /// Cyclic delay diversity: antenna k, from 0, sends k times this much later. 0 to 100,000 ns.
    pub cyclic_delay_ns: f64,
    /// Where a burst's tones lie.
    pub allocation: Allocation,
}

impl ChannelModel {
    pub(in crate::link) fn check(&self) -> Result<(), LinkError> {
        check_quantity("the transmit correlation", 0.0..=1.0, "", self.tx_correlation)?;
        // Beyond that, the interference between subcarriers that this model omits would dominate.
        check_quantity("the Doppler shift", 0.0..=2000.0, " Hz", self.doppler_hz)?;
        check_quantity("the cyclic delay", 0.0..=100_000.0, " ns", self.cyclic_delay_ns)
    }

    pub(super) fn varies_in_time(&self) -> bool {
        self.doppler_hz > 0.0 && self.profile != ChannelProfile::Awgn
    }

    pub(super) fn varies_in_frequency(&self) -> bool {
        self.cyclic_delay_ns > 0.0 || self.profile.taps().len() > 1
    }
}

/// A power delay profile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChannelProfile {
    /// No fading. The gains are the top left corner of a DFT matrix: each has magnitude 1, and
    /// with enough receive antennas the transmit antennas do not interfere.
    ///
    /// White noise favours no direction. So if the IE names a codeword or selects antennas, the
    /// channel undoes that, and the burst arrives as it would from Mt antennas without a precoder.
    Awgn,
    /// One Rayleigh tap, so the same gains on all subcarriers.
    #[default]
    Rayleigh,
    /// ITU Pedestrian B: six Rayleigh taps over 3.7 µs.
    PedestrianB,
    /// ITU Vehicular A: six Rayleigh taps over 2.51 µs.
    VehicularA,
}

/// A profile has one tap, or this many.
pub(super) const ITU_TAPS: usize = 6;

/// One resolvable path.
pub(super) struct Tap {
    /// Its share of the power.
    pub power: f64,
    /// What its delay does to each subcarrier.
    pub turns: Vec<Complex>,
}

impl ChannelProfile {
    pub(super) fn taps(self) -> &'static [Tap] {
        static FLAT: LazyLock<Vec<Tap>> = LazyLock::new(|| taps(&[0.0], &[0.0]));
        static PEDESTRIAN_B: LazyLock<Vec<Tap>> = LazyLock::new(|| {
            taps(
                &[0.0, 200.0, 800.0, 1200.0, 2300.0, 3700.0],
                &[0.0, -0.9, -4.9, -8.0, -7.8, -23.9],
            )
        });
        static VEHICULAR_A: LazyLock<Vec<Tap>> = LazyLock::new(|| {
            taps(
                &[0.0, 310.0, 710.0, 1090.0, 1730.0, 2510.0],
                &[0.0, -1.0, -9.0, -10.0, -15.0, -20.0],
            )
        });
        match self {
            Self::Awgn | Self::Rayleigh => &FLAT,
            Self::PedestrianB => &PEDESTRIAN_B,
            Self::VehicularA => &VEHICULAR_A,
        }
    }
}

impl fmt::Display for ChannelProfile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Awgn => "AWGN",
            Self::Rayleigh => "flat Rayleigh",
            Self::PedestrianB => "Pedestrian B",
            Self::VehicularA => "Vehicular A",
        })
    }
}

fn taps(delays_ns: &[f64], powers_db: &[f64]) -> Vec<Tap> {
    let powers = powers_db.iter().map(|db| 10_f64.powf(db / 10.0));
    let total: f64 = powers.clone().sum();
    let tap = |(&delay_ns, power): (&f64, f64)| Tap {
        power: power / total,
        turns: (0..SUBCARRIERS).map(|subcarrier| turn(delay_ns, subcarrier)).collect(),
    };
    delays_ns.iter().zip(powers).map(tap).collect()
}

/// The factor by which a delay multiplies a subcarrier.
pub(super) fn turn(delay_ns: f64, subcarrier: usize) -> Complex {
    Complex::cis(-TAU * delay_ns * 1e-9 * SUBCARRIER_HZ * subcarrier as f64)
}
