//! One packet's channel, and the gains that it gives a burst's tones.

use std::sync::OnceLock;

use nalgebra::DMatrix;

use super::rays::{Rays, Snapshot};
use super::{ChannelModel, SUBCARRIERS, svd};
use crate::link::LinkError;
use crate::link::random::PacketSeed;
use crate::phy::error::{check_count, check_range};
use crate::phy::{Burst, Complex, ComplexMatrix, MAX_ANTENNAS, ToneGains};

/// The channel and the noise that one packet meets.
///
/// They do not depend on the burst or the SNR. So a station can measure the channel before the
/// mode is chosen, and two modes can be compared on the same packets.
#[derive(Clone, Debug)]
pub struct Fading {
    rays: Rays,
    pub(in crate::link) seed: PacketSeed,
    pub(in crate::link) beamformed: bool,
    /// Every subcarrier's matrix in the first symbol, once a burst has needed most of them.
    band: OnceLock<Vec<Complex>>,
}

impl Fading {
    /// The channel of packet number `packet` in the run that `seed` names. Each side has 1 to 8
    /// antennas.
    pub fn draw(
        model: &ChannelModel,
        antennas: usize,
        rx: usize,
        seed: u64,
        packet: u64,
    ) -> Result<Self, LinkError> {
        model.check()?;
        check_range("the number of transmit antennas", 1, MAX_ANTENNAS, antennas)?;
        check_range("the number of receive antennas", 1, MAX_ANTENNAS, rx)?;
        let seed = PacketSeed { seed, packet };
        let rays = Rays::draw(*model, antennas, rx, seed);
        Ok(Self { rays, seed, beamformed: false, band: OnceLock::new() })
    }

    /// The same channel behind ideal SVD beamforming, which takes the place of a burst's precoder:
    /// on every tone, output n of the space-time matrix goes on the n-th strongest eigenmode.
    #[must_use]
    pub fn beamformed(&self) -> Self {
        Self { rays: self.rays.clone(), seed: self.seed, beamformed: true, band: OnceLock::new() }
    }

    /// The gains on a subcarrier, 0 to 863, during an OFDMA symbol, from 0. There is a row for each
    /// receive antenna, and a column for each transmit antenna or, if beamformed, each eigenmode.
    pub fn gains(&self, subcarrier: usize, symbol: usize) -> Result<ComplexMatrix, LinkError> {
        check_range("the subcarrier", 0, SUBCARRIERS - 1, subcarrier)?;
        let entries = self.matrices(symbol, &mut [subcarrier].into_iter());
        Ok(ComplexMatrix(DMatrix::from_vec(self.rays.rx, self.rays.antennas, entries)))
    }

    /// The singular values of a subcarrier's gains in the first symbol, the largest first.
    pub fn singular_values(&self, subcarrier: usize) -> Result<Vec<f64>, LinkError> {
        let Rays { rx, antennas, .. } = self.rays;
        let mut gains = self.gains(subcarrier, 0)?.0;
        svd::beamform(gains.as_mut_slice(), rx);
        let modes = gains.as_slice().chunks_exact(rx).take(rx.min(antennas));
        Ok(modes.map(|mode| svd::power(mode).sqrt()).collect())
    }

    /// The gains on the burst's tones: from its antennas or, if beamformed, from its Mt outputs.
    pub(in crate::link) fn on_tones(&self, burst: &Burst) -> Result<ToneGains, LinkError> {
        let Rays { model, rx, antennas, .. } = self.rays;
        let columns = if self.beamformed { burst.precoder().columns() } else { antennas };
        if self.beamformed {
            check_range("the number of beamformed outputs", 1, antennas, columns)?;
        } else {
            self.check_antennas("transmit antennas in the burst", burst.antennas())?;
        }

        let places = model.allocation.places(burst.slots(), burst.block_tones() > 1);
        let (mut entries, of_tone);
        if model.varies_in_time() {
            let places: Vec<_> = places.collect();
            let symbols = places.iter().fold(0, |count, place| count.max(place.symbol + 1));
            let snapshots: Vec<_> = (0..symbols).map(|symbol| self.rays.at(symbol)).collect();
            entries = Vec::with_capacity(places.len() * rx * antennas);
            for place in &places {
                self.push_gains(&snapshots[place.symbol], place.subcarrier, &mut entries);
            }
            of_tone = (0..).take(places.len()).collect();
        } else if model.varies_in_frequency() {
            (entries, of_tone) = self.still_gains(places.map(|place| place.subcarrier));
        } else {
            (entries, of_tone) = self.still_gains(places.map(|_| 0));
        }
        if columns < antennas {
            let matrices = entries.chunks_exact(rx * antennas);
            entries = matrices.flat_map(|matrix| &matrix[..rx * columns]).copied().collect();
        }
        Ok(ToneGains::new((rx, columns), entries, of_tone))
    }

    /// What a station measures of the burst's allocation: a space-time block on each bin's pilot,
    /// from the antennas, in the first symbol.
    pub(in crate::link) fn on_pilots(&self, burst: &Burst) -> ToneGains {
        let Rays { model, rx, antennas, .. } = self.rays;
        let pilots = model.allocation.pilots(burst.slots(), burst.block_tones() > 1);
        let (snapshot, mut entries, mut of_tone) = (self.rays.at(0), Vec::new(), Vec::new());
        let needed = if model.varies_in_frequency() { usize::MAX } else { 1 };
        for (number, pilot) in (0..).zip(pilots.take(needed)) {
            snapshot.push_gains(pilot, &mut entries);
            of_tone.extend(std::iter::repeat_n(number, burst.block_tones()));
        }
        ToneGains::new((rx, antennas), entries, of_tone)
    }

    pub(in crate::link) fn check_antennas(
        &self,
        what: &'static str,
        found: usize,
    ) -> Result<(), LinkError> {
        Ok(check_count(what, self.rays.antennas, found)?)
    }

    /// The matrices of a channel that stands still, and the number of each tone's.
    fn still_gains(&self, subcarriers: impl Iterator<Item = usize>) -> (Vec<Complex>, Vec<u32>) {
        let mut of_tone: Vec<_> = subcarriers.map(|subcarrier| subcarrier as u32).collect();
        let (mut numbers, mut used) = ([None; SUBCARRIERS], Vec::new());
        for tone in &mut of_tone {
            let subcarrier = *tone as usize;
            *tone = *numbers[subcarrier].get_or_insert_with(|| {
                used.push(subcarrier);
                used.len() as u32 - 1
            });
        }
        if self.band.get().is_none() && used.len() < SUBCARRIERS / 2 {
            return (self.matrices(0, &mut used.into_iter()), of_tone);
        }
        let band = self.band.get_or_init(|| self.matrices(0, &mut (0..SUBCARRIERS)));
        let size = band.len() / SUBCARRIERS;
        let matrices: Vec<_> = used.iter().map(|used| &band[used * size..][..size]).collect();
        (matrices.concat(), of_tone)
    }

    fn matrices(
        &self,
        symbol: usize,
        subcarriers: &mut dyn Iterator<Item = usize>,
    ) -> Vec<Complex> {
        let snapshot = self.rays.at(symbol);
        let mut entries =
            Vec::with_capacity(subcarriers.size_hint().0 * self.rays.rx * self.rays.antennas);
        subcarriers.for_each(|subcarrier| self.push_gains(&snapshot, subcarrier, &mut entries));
        entries
    }

    fn push_gains(&self, snapshot: &Snapshot<'_>, subcarrier: usize, entries: &mut Vec<Complex>) {
        let matrix = snapshot.push_gains(subcarrier, entries);
        if self.beamformed {
            svd::beamform(matrix, self.rays.rx);
        }
    }
}
