//! The IE: its values, its bits and its meaning. The crate's page gives the model.
//!
//! `inspect` is the table, field by field, with every check: read it first. `unpack` and `pack`
//! are the fast ways between bits and a `MimoIe`, and `resolve` says what one means.

// The promise of no panics, as far as lints can hold it. `capi/bare` has the linker prove the rest.
#![deny(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod build;
mod codes;
mod context;
mod decode;
mod encode;
mod error;
pub(crate) mod field;
mod infer;
mod inspect;
#[cfg(feature = "serde")]
mod json;
pub(crate) mod list;
mod loading;
mod numbers;
mod pack;
#[cfg(feature = "raw")]
pub mod raw;
mod resolve;
mod signal;
mod unpack;
mod value;
mod window;

pub use build::{BuildError, Builder};
pub use codes::{CqichUsage, FeedbackType, Matrix};
pub use context::{Context, HarqMode, Layout};
pub(crate) use decode::decode_compactly;
pub use decode::{DecodeAll, Decoded, Faults, decode, decode_all, decode_lenient, trace};
pub use encode::{EncodeError, IeBytes};
pub use error::{DecodeError, DecodeErrorKind};
pub use field::{Field, FieldRead};
pub use infer::{CqichFit, infer_cqich};
pub use loading::Modulation;
pub use numbers::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Diuc, Mt, Nep, RangeError,
};
pub use resolve::{Connection, Encoding, Problem, Resolved};
pub use value::{
    Contradiction, ExtraCqich, ExtraLayer, Flags, LayerCoding, MimoIe, Mode, ModeSignal,
};

/// The steps of decoding, for the C interface to fill its structs without a typed IE in between.
/// This is no part of the stable API.
#[doc(hidden)]
pub mod steps {
    pub use super::inspect::Findings;
    pub use super::unpack::{Accept, Groups};
}
