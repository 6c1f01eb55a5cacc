//! Channel coding: a layer's slots to FEC blocks, and each block to coded bits and back.
//!
//! Soft bits are log-likelihood ratios: positive means 0, and 0.0 means erased.

mod bits;
mod block;
mod cc;
mod codec;
mod concatenation;
mod ctc;
mod diuc;
#[cfg(test)]
mod fast_against_plain;
mod interleaver;
mod nep;
mod profile;
mod quantizer;
mod randomizer;
mod shuffle;
#[cfg(test)]
pub(super) mod testing;

pub use codec::{FecBlock, FecBlockError};
pub use diuc::{DiucError, DiucTable};
pub use nep::Spid;
pub use profile::{BurstProfile, Code, CodeRate, NoSuchProfile};

pub(crate) use bits::{pack, packed, unpack, unpack_into};
pub(crate) use block::Block;
pub(crate) use concatenation::{bytes_per_slot, profile_blocks};
pub(crate) use interleaver::interleaved_position;
pub(crate) use nep::{nep_blocks, nep_fits, nep_modulation};
pub(crate) use randomizer::randomize;
