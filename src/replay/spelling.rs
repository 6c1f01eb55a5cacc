//! The names that flags and options give to values.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Unexpected, Visitor};

use super::{Fec, join};
use crate::link::adaptation::SchemeSet;
use crate::link::{Allocation, ChannelProfile, Precoder};
use crate::phy::{Chain, Code, CodeRate, CodebookBits, DemuxBase};
use crate::{Encoding, Modulation};

/// A value that an option names. A name is read in any letter case, and with `_` for `-`.
pub trait Spelling: Copy + PartialEq + 'static {
    /// Every value, with its name on the command line.
    const NAMES: &'static [(&'static str, Self)];

    /// This value's name.
    fn spelling(self) -> &'static str {
        Self::NAMES.iter().find(|(_, value)| *value == self).map_or("", |(name, _)| name)
    }
}

macro_rules! spellings {
    ($($value:ident { $($name:literal $variant:ident),* })*) => {$(
        impl Spelling for $value {
            const NAMES: &'static [(&'static str, Self)] = &[$(($name, Self::$variant)),*];
        }
    )*};
}

spellings! {
    Allocation { "amc" Amc, "distributed" Distributed }
    Chain {
        "per-stream" PerStream, "shifted" Shifted, "interleave-first" InterleaveFirst,
        "symbol-mapped" SymbolMapped
    }
    ChannelProfile { "awgn" Awgn, "rayleigh" Rayleigh, "ped-b" PedestrianB, "veh-a" VehicularA }
    Code { "cc" Cc, "ctc" Ctc }
    CodeRate { "1/2" Half, "2/3" TwoThirds, "3/4" ThreeQuarters, "5/6" FiveSixths }
    CodebookBits { "3" Three, "6" Six }
    DemuxBase { "0" Zero, "1" One }
    Encoding { "vertical" Vertical, "horizontal" Horizontal }
    Fec { "none" None, "cc" Cc, "ctc" Ctc }
    Modulation { "qpsk" Qpsk, "16qam" Qam16, "64qam" Qam64 }
    Precoder { "ie" Ie, "svd" Svd, "search" Search }
    SchemeSet { "all" All, "feedback" Feedback, "numbered" Numbered, "uniform" Uniform }
}

pub(super) fn named<'de, D: Deserializer<'de>, T: Spelling>(input: D) -> Result<T, D::Error> {
    input.deserialize_any(Name(PhantomData))
}

pub(super) fn named_or_null<'de, D: Deserializer<'de>, T: Spelling>(
    input: D,
) -> Result<Option<T>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent, bound = "T: Spelling")]
    struct Named<T>(#[serde(deserialize_with = "named")] T);

    Ok(Option::deserialize(input)?.map(|Named(value)| value))
}

struct Name<T>(PhantomData<T>);

impl<T: Spelling> Visitor<'_> for Name<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "one of {}", join(T::NAMES.iter().map(|(name, _)| name), ", "))
    }

    fn visit_str<E: de::Error>(self, given: &str) -> Result<T, E> {
        let dashed = given.replace('_', "-");
        let found = T::NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(&dashed));
        found
            .map(|&(_, value)| value)
            .ok_or_else(|| E::invalid_value(Unexpected::Str(given), &self))
    }

    fn visit_u64<E: de::Error>(self, given: u64) -> Result<T, E> {
        self.visit_str(&given.to_string())
    }

    fn visit_i64<E: de::Error>(self, given: i64) -> Result<T, E> {
        self.visit_str(&given.to_string())
    }

    fn visit_f64<E: de::Error>(self, given: f64) -> Result<T, E> {
        self.visit_str(&given.to_string())
    }
}
