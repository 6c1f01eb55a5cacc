//! How well streams and transmissions arrived, as records show it.

use serde::{Serialize, Serializer};

use super::rounded;
use crate::Modulation;
use crate::link::{Attempt, StreamReport};

pub(super) const TOO_FEW_ANTENNAS: &str =
    "with fewer receive antennas than streams, the streams cannot be told apart";

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub(super) struct StreamQuality {
    modulation: Modulation,
    /// The RMS error of the equalized symbols over the RMS of those sent; 0.1 is 10 %.
    evm: f64,
    /// What the MMSE filter predicts.
    sinr_db: f64,
}

#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub(super) struct Transmission {
    spid: u8,
    /// After combining with the earlier transmissions.
    bit_errors: usize,
}

pub(super) fn streams<S: Serializer>(all: &[StreamReport], output: S) -> Result<S::Ok, S::Error> {
    output.collect_seq(all.iter().map(|stream| StreamQuality {
        modulation: stream.modulation,
        evm: rounded(stream.evm, 6),
        sinr_db: rounded(stream.sinr_db, 2),
    }))
}

pub(super) fn attempts<S: Serializer>(all: &[Attempt], output: S) -> Result<S::Ok, S::Error> {
    let form = |&Attempt { spid, bit_errors }| Transmission { spid: spid.get(), bit_errors };
    output.collect_seq(all.iter().map(form))
}
