//! From an IE to the antennas, and from someone else's antennas back.
//!
//! A [`Signal`] is what a base station said about one burst: a MIMO IE, resolved against its
//! connection, and the allocation that it extends. [`Signal::choose`] takes one from any input.
//! Each setting of the burst comes from the options if they give it, else from the allocation, else
//! from a default. A result lists the defaults that stood in for a capture as [`Assumed`].
//!
//! ```
//! use wimax_mimo_ie::map::{CompactIe, Normal, Rcid, Size};
//! use wimax_mimo_ie::replay::{self, BurstOptions, Signal};
//! use wimax_mimo_ie::{Context, Matrix, MimoIe, Nep};
//!
//! let ie = MimoIe::change_mode(Matrix::C, 2).build()?;
//! let size = Size::CtcIr { nep: Nep::new(6)?, nsch: 3 };
//! let allocation = CompactIe::Normal(Normal::new(Rcid::Rcid11(291), size));
//! let signal = Signal::new(&ie, Context::default())?.after(allocation);
//!
//! let stages = replay::transmit(&signal, &BurstOptions::default())?;
//! assert_eq!(8 * stages.sent.layers[0].payload.len(), 480);
//! assert_eq!(stages.provenance.assumed.unwrap().slots, Some(4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Command | Function | Options | Result |
//! |---|---|---|---|
//! | `transmit` | [`transmit`] | [`BurstOptions`] | [`Stages`] |
//! | `loopback` | [`loopback`], or [`Replay`] for every IE of an input | [`LoopbackOptions`] | [`Report`] |
//! | `receive` | [`receive`] | [`ReceiveOptions`] | [`Reception`] |
//! | `simulate` | [`simulate`] | [`SimulateOptions`] | [`Sweep`], and a [`Point`] for each SNR |
//! | `select` | [`select`] | [`SelectOptions`] | [`Selection`] |
//!
//! Options start from `default()`, or deserialize from an object whose keys are the command's flags
//! with `_` for `-`, and whose values are spelled as the flags' are. Results serialize as the
//! command prints them, and have in `notes` what it says beside that.

mod all;
mod allocation;
mod channel;
mod choice;
mod error;
mod loopback;
mod options;
mod quality;
mod receive;
mod select;
mod setup;
mod signal;
mod simulate;
mod snrs;
mod source;
mod spelling;
mod transmit;

pub use self::all::{Replay, Tally};
pub use self::channel::ChannelOptions;
pub use self::error::ReplayError;
pub use self::loopback::{LoopbackOptions, Report, Trip, loopback};
pub use self::options::{BurstOptions, Fec};
pub use self::receive::{Departure, ReceiveOptions, Reception, Stage, receive};
pub use self::select::{SelectOptions, Selection, select};
pub use self::signal::{Assumed, Provenance, Signal};
pub use self::simulate::{Point, SimulateOptions, Sweep, simulate};
pub use self::snrs::Snrs;
pub use self::source::Source;
// For the flags of the command, and no part of the API.
#[doc(hidden)]
pub use self::spelling::Spelling;
pub use self::transmit::{Stages, transmit};

fn join(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Keeps digits that mean nothing out of a record.
fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale
}
