//! One packet's channel, and the gains that it gives a burst's tones.

use std::iter::repeat_n;
use std::ops::Range;
use std::sync::OnceLock;

use nalgebra::DMatrix;

use super::allocation::Place;
use super::rays::Rays;
use super::{ChannelModel, ChannelProfile, SUBCARRIERS, svd};
use crate::link::LinkError;
use crate::link::random::PacketSeed;
use crate::phy::error::{check_count, check_range};
use crate::phy::{Burst, Complex, ComplexMatrix, MAX_ANTENNAS, TONES_PER_SLOT, ToneGains};

/// The channel and the noise that one packet meets.
///
/// They do not depend on the burst or the SNR. So a station can measure the channel before the
/// mode is chosen, and two modes can be compared on the same packets.
#[derive(Clone, Debug)]
pub struct Fading {
    rays: Rays,
    pub(in crate::link) seed: PacketSeed,
    pub(in crate::link) beamformed: bool,
    /// Every subcarrier's eigenmodes in the first symbol, once a burst has needed most of them.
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
        let place = [Place { subcarrier, symbol }];
        let entries = if self.beamformed { self.modes(&place) } else { self.rays.matrices(&place) };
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

    /// Refuses a burst that does not fit the transmit antennas.
    pub(in crate::link) fn check_burst(&self, burst: &Burst) -> Result<(), LinkError> {
        if self.beamformed {
            let outputs = burst.precoder().columns();
            return Ok(check_range(
                "the number of beamformed outputs",
                1,
                self.rays.antennas,
                outputs,
            )?);
        }
        self.check_antennas("transmit antennas in the burst", burst.antennas())
    }

    pub(in crate::link) fn check_antennas(
        &self,
        what: &'static str,
        found: usize,
    ) -> Result<(), LinkError> {
        Ok(check_count(what, self.rays.antennas, found)?)
    }

    /// Whether every precoder fares the same.
    pub(in crate::link) fn is_white(&self) -> bool {
        self.rays.model.profile == ChannelProfile::Awgn
    }

    /// The gains on one piece of a checked burst, from the inputs of `precoder`. That is the
    /// burst's own, unless the sender follows another plan. Beamforming replaces it.
    pub(in crate::link) fn on_tones(
        &self,
        burst: &Burst,
        precoder: &ComplexMatrix,
        tones: Range<usize>,
    ) -> ToneGains {
        let Rays { model, rx, antennas, .. } = self.rays;
        let (places, of_tone) = self.distinct_places(burst, tones);
        let entries = if self.beamformed {
            let modes = self.cached_modes(&places);
            let matrices = modes.chunks_exact(rx * antennas);
            matrices.flat_map(|matrix| &matrix[..rx * precoder.columns()]).copied().collect()
        } else if self.is_white() && burst.precoded {
            let undone = ComplexMatrix(left_inverse(&burst.precoder().0) * &precoder.0);
            Rays::draw(model, undone.rows(), rx, self.seed).matrices_behind(&undone, &places)
        } else {
            self.rays.matrices_behind(precoder, &places)
        };
        ToneGains::new((rx, precoder.columns()), entries, of_tone)
    }

    /// What a station measures of the burst's allocation: a space-time block on each bin's pilot,
    /// from the antennas, in the first symbol.
    pub(in crate::link) fn on_pilots(&self, burst: &Burst) -> ToneGains {
        let Rays { model, rx, antennas, .. } = self.rays;
        let pilots = model.allocation.pilots(burst.slots(), burst.block_tones() > 1);
        let needed = if model.varies_in_frequency() { usize::MAX } else { 1 };
        let places: Vec<_> = pilots.take(needed).map(Place::at_start).collect();
        let of_tone = (0..places.len() as u32).flat_map(|n| repeat_n(n, burst.block_tones()));
        ToneGains::new((rx, antennas), self.rays.matrices(&places), of_tone.collect())
    }

    /// The places at which the channel differs for these tones, and the number of each tone's.
    fn distinct_places(&self, burst: &Burst, tones: Range<usize>) -> (Vec<Place>, Vec<u32>) {
        let model = &self.rays.model;
        let slots = tones.start / TONES_PER_SLOT..tones.end / TONES_PER_SLOT;
        let places = model.allocation.places(slots, burst.block_tones() > 1);
        if model.varies_in_time() {
            return (places.collect(), (0..tones.len() as u32).collect());
        }
        if !model.varies_in_frequency() {
            return (vec![Place::at_start(0)], vec![0; tones.len()]);
        }
        let mut numbers = [None; SUBCARRIERS];
        let mut distinct = Vec::with_capacity(tones.len().min(SUBCARRIERS));
        let mut of_tone = Vec::with_capacity(tones.len());
        places.for_each(|Place { subcarrier, .. }| {
            let number = numbers[subcarrier].get_or_insert_with(|| {
                distinct.push(Place::at_start(subcarrier));
                distinct.len() as u16 - 1
            });
            of_tone.push(u32::from(*number));
        });
        (distinct, of_tone)
    }

    /// [`modes`](Self::modes), which are costly enough to keep for the next burst or piece.
    fn cached_modes(&self, places: &[Place]) -> Vec<Complex> {
        let few = self.band.get().is_none() && places.len() < SUBCARRIERS / 2;
        if few || self.rays.model.varies_in_time() {
            return self.modes(places);
        }
        let whole_band = || (0..SUBCARRIERS).map(Place::at_start).collect::<Vec<_>>();
        let band = self.band.get_or_init(|| self.modes(&whole_band()));
        let size = band.len() / SUBCARRIERS;
        let matrices = places.iter().map(|place| &band[place.subcarrier * size..][..size]);
        matrices.collect::<Vec<_>>().concat()
    }

    /// The gains from each eigenmode at some places.
    fn modes(&self, places: &[Place]) -> Vec<Complex> {
        let Rays { rx, antennas, .. } = self.rays;
        let mut entries = self.rays.matrices(places);
        entries.chunks_exact_mut(rx * antennas).for_each(|matrix| svd::beamform(matrix, rx));
        entries
    }
}

/// What undoes a precoder. Columns that depend on each other stay mixed, as in any channel.
fn left_inverse(precoder: &DMatrix<Complex>) -> DMatrix<Complex> {
    let adjoint = precoder.adjoint();
    (&adjoint * precoder).try_inverse().map_or(adjoint.clone(), |inverse| inverse * &adjoint)
}
