//! An encoder and decoder for the IEEE 802.16e MIMO Compact DL-MAP IE with adaptive bit loading,
//! as contribution C802.16e-05/103r1 proposes it. It has not been compared with the ratified
//! standard.
//!
//! In mobile WiMAX, a base station's map gives each station its burst, and this information element
//! (IE) tells the station how the burst uses the antennas. Its 3 to 13 bytes can be read only in a
//! [`Context`], which earlier IEs of the map set. [`decode`] turns them into a [`MimoIe`], a small
//! `Copy` value that cannot contradict itself, or into a [`DecodeError`] that names the field and
//! the bit. An IE may refer to the station's earlier mode, so a [`Connection`] remembers that mode
//! and resolves each IE into the matrix, precoder and modulations of its burst.
//!
//! ```
//! use wimax_mimo_ie::{Context, Modulation, decode};
//!
//! let bytes = [0xe1, 0x4b, 0x14, 0x52];
//! let context = Context::default();
//!
//! let ie = decode(&bytes, 0, context)?.ie;
//! let modulations = ie.resolve()?.modulations();
//! assert_eq!(modulations, Some(&[Modulation::Qam64, Modulation::Qpsk][..]));
//!
//! assert_eq!(*ie.to_bytes(context)?, bytes);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # The codec
//!
//! Everything at the crate's root and in [`map`] works without `std` or an allocator, and none of it panics,
//! whatever the bytes, offset or buffer.
//!
//! | To | Use |
//! |---|---|
//! | read one IE | [`decode`], [`decode_lenient`] |
//! | read IEs back to back | [`decode_all`] |
//! | read without knowing the CQICH indicator | [`infer_cqich`] |
//! | list the fields with their offsets | [`trace`] |
//! | make an IE | [`MimoIe::change_mode`], [`MimoIe::keep_mode`] |
//! | write it | [`MimoIe::encode`], [`MimoIe::to_bytes`] |
//! | read or build the HARQ-MAP message around it | [`map`] |
//! | learn what it means | [`MimoIe::resolve`], [`Connection`], [`BitLoadingIndex`] |
//!
//! # Features
//!
//! `default-features = false` gives the codec alone.
//!
//! | Feature | Adds | Needs `std` |
//! |---|---|---|
//! | `raw` | module `raw`: the IE's table as unchecked `deku` structs | no |
//! | `serde` | `Serialize` and `Deserialize` for the typed values | no |
//! | `arbitrary` | `Arbitrary` for the typed values | yes |
//! | `schema` | `JsonSchema` for what has a JSON form | yes |
//! | `capture` | module `capture`: hex text and capture files to JSON records, and back | yes |
//! | `campaign` | module `campaign`: labelled cases and mutators for fuzzing | yes |
//! | `phy` | module `phy`: the reference transmitter and receiver | yes |
//! | `link` | module `link`: channels between the two, link adaptation, simulation | yes |
//! | `replay` | module `replay`: captured IEs to bursts, IQ files to payloads, under the command's options | yes |
//! | `cli` (default) | the `mimo-ie` command | yes |

#![cfg_attr(not(any(feature = "std", test)), no_std)]

#[cfg(feature = "campaign")]
pub mod campaign;
#[cfg(feature = "capture")]
pub mod capture;
mod ie;
#[cfg(feature = "capture")]
mod input;
#[cfg(feature = "link")]
pub mod link;
pub mod map;
#[cfg(feature = "phy")]
pub mod phy;
#[cfg(feature = "capture")]
mod record;
#[cfg(feature = "replay")]
pub mod replay;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod wireshark;

pub use ie::*;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;
