//! A loading with a code rate, and the 38 that the contribution of 2004-12-03 numbers.

use std::fmt;

use super::{FeedbackIndex, MAX_STREAMS};
use crate::Modulation::{self, Qam16, Qam64, Qpsk};
use crate::phy::CodeRate::{self, Half, ThreeQuarters, TwoThirds};
use crate::phy::{BurstProfile, Code};
use crate::{BitLoadingIndex, Builder, Matrix, MimoIe, Mode};

pub(crate) const MODULATIONS: [Modulation; 3] = [Qpsk, Qam16, Qam64];

/// Schemes 1 to 28 are these on one stream, then on two, three and four.
const ONE_STREAM: [(Modulation, CodeRate); 7] = [
    (Qpsk, Half),
    (Qpsk, ThreeQuarters),
    (Qam16, Half),
    (Qam16, ThreeQuarters),
    (Qam64, Half),
    (Qam64, TwoThirds),
    (Qam64, ThreeQuarters),
];

const FROM_ID_29: [(&[Modulation], CodeRate); 10] = [
    (&[Qam16, Qpsk], Half),
    (&[Qam16, Qpsk], ThreeQuarters),
    (&[Qam64, Qpsk], ThreeQuarters),
    (&[Qam64, Qam16], ThreeQuarters),
    (&[Qam16, Qam16, Qpsk], Half),
    (&[Qam64, Qam16, Qam16], ThreeQuarters),
    (&[Qam64, Qam64, Qam16], ThreeQuarters),
    (&[Qam16, Qam16, Qpsk, Qpsk], Half),
    (&[Qam16, Qam16, Qam16, Qpsk], Half),
    (&[Qam64, Qam64, Qam16, Qpsk], ThreeQuarters),
];

/// One modulation on one to four streams.
pub(super) fn uniform(modulation: Modulation, streams: usize) -> &'static [Modulation] {
    let row: &[Modulation; MAX_STREAMS] = match modulation {
        Qpsk => &[Qpsk; MAX_STREAMS],
        Qam16 => &[Qam16; MAX_STREAMS],
        Qam64 => &[Qam64; MAX_STREAMS],
    };
    &row[..streams]
}

/// A modulation for each stream and one code rate, which an IE and a burst profile can signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scheme {
    modulations: &'static [Modulation],
    rate: CodeRate,
}

impl Scheme {
    /// The scheme, if the IE has this loading and some code has this rate for all its modulations.
    pub fn new(modulations: &[Modulation], rate: CodeRate) -> Option<Self> {
        let row = BitLoadingIndex::from_modulations(modulations)?.modulations();
        let modulations = row.unwrap_or_else(|| uniform(modulations[0], modulations.len()));
        let scheme = Self { modulations, rate };
        (scheme.suits(Code::Cc) || scheme.suits(Code::Ctc)).then_some(scheme)
    }

    /// The scheme for a row of the IE's table. Row 0 does not say which modulations it means.
    pub fn from_bit_loading_index(index: BitLoadingIndex, rate: CodeRate) -> Option<Self> {
        Self::new(index.modulations()?, rate)
    }

    /// Scheme 1 to 38 of the scheme table.
    pub fn from_id(id: u8) -> Option<Self> {
        Self::numbered().nth(usize::from(id).checked_sub(1)?)
    }

    /// The number in the scheme table, which lists only some of the unequal loadings.
    pub fn id(self) -> Option<u8> {
        (1..).zip(Self::numbered()).find_map(|(id, scheme)| (scheme == self).then_some(id))
    }

    /// The modulation of each stream, strongest first.
    pub const fn modulations(self) -> &'static [Modulation] {
        self.modulations
    }

    /// The code rate.
    pub const fn rate(self) -> CodeRate {
        self.rate
    }

    /// The payload bits on one tone, over all streams.
    pub fn bits_per_tone(self) -> f64 {
        let coded_bits: usize = self.modulations.iter().map(|own| own.bits_per_symbol()).sum();
        let (payload, coded) = self.rate.fraction();
        (coded_bits * payload) as f64 / coded as f64
    }

    /// The row of the IE's table: 0 if all streams have the same modulation.
    pub fn bit_loading_index(self) -> BitLoadingIndex {
        BitLoadingIndex::from_modulations(self.modulations).unwrap_or(BitLoadingIndex::UNIFORM)
    }

    /// The entry of the feedback table that asks for this loading, if there is one.
    pub fn feedback_index(self) -> Option<FeedbackIndex> {
        FeedbackIndex::from_modulations(self.modulations)
    }

    /// Starts the IE for one vertically encoded layer. Add a codebook index or CQICHs, then build.
    ///
    /// Mt is the stream count. Uniform loading leaves the ABL flag clear, so that IE fits the
    /// baseline layout too.
    pub fn ie(self) -> Builder<Mode> {
        let matrix = match self.modulations.len() {
            1 => Matrix::A,
            2 => Matrix::B,
            _ => Matrix::C,
        };
        let ie = MimoIe::change_mode(matrix, self.modulations.len() as u8);
        match self.bit_loading_index() {
            BitLoadingIndex::UNIFORM => ie,
            index => ie.bit_loading_index(index.get()),
        }
    }

    /// What the allocation IE must say of the layer. The CC has no profile for rate 5/6.
    pub const fn burst_profile(self, code: Code) -> BurstProfile {
        BurstProfile { code, modulation: self.modulations[0], rate: self.rate }
    }

    /// The burst profile of each stream.
    pub(super) fn profiles(self, code: Code) -> impl Iterator<Item = BurstProfile> {
        let rate = self.rate;
        self.modulations.iter().map(move |&modulation| BurstProfile { code, modulation, rate })
    }

    fn suits(self, code: Code) -> bool {
        self.profiles(code).all(|profile| profile.fec_code_type().is_ok())
    }

    fn numbered() -> impl Iterator<Item = Self> {
        let equal = (1..=MAX_STREAMS).flat_map(|streams| {
            ONE_STREAM.map(|(modulation, rate)| (uniform(modulation, streams), rate))
        });
        equal.chain(FROM_ID_29).map(|(modulations, rate)| Self { modulations, rate })
    }
}

/// Writes the modulations and then the rate, as in `64QAM QPSK 3/4`.
impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modulations: String = self.modulations.iter().map(|own| format!("{own} ")).collect();
        f.pad(&format!("{modulations}{}", self.rate))
    }
}

/// The schemes to choose among.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SchemeSet {
    /// All that an IE can signal.
    #[default]
    All,
    /// Those whose loading is in the feedback table.
    Feedback,
    /// The 38 of the scheme table.
    Numbered,
    /// Those without adaptive bit loading. With the CC they are schemes 1 to 28.
    Uniform,
}

impl SchemeSet {
    /// The schemes of the set that this code can send.
    pub fn schemes(self, code: Code) -> impl Iterator<Item = Scheme> {
        let equal = (1..=MAX_STREAMS)
            .flat_map(|streams| MODULATIONS.map(|modulation| uniform(modulation, streams)));
        let unequal = (1..).map_while(|index| BitLoadingIndex::new(index).ok()?.modulations());
        let with_each_rate = move |modulations: &'static [Modulation]| {
            BurstProfile::all()
                .filter(move |profile| (profile.code, profile.modulation) == (code, modulations[0]))
                .map(move |profile| Scheme { modulations, rate: profile.rate })
        };
        let schemes = equal.chain(unequal).flat_map(with_each_rate);
        schemes.filter(move |&scheme| scheme.suits(code) && self.contains(scheme))
    }

    fn contains(self, scheme: Scheme) -> bool {
        match self {
            Self::All => true,
            Self::Feedback => scheme.feedback_index().is_some(),
            Self::Numbered => scheme.id().is_some(),
            Self::Uniform => scheme.bit_loading_index() == BitLoadingIndex::UNIFORM,
        }
    }
}

impl fmt::Display for SchemeSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::All => "all",
            Self::Feedback => "feedback",
            Self::Numbered => "numbered",
            Self::Uniform => "uniform",
        })
    }
}
