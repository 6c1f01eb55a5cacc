//! Any input to the bytes that it holds, each with its place and its sender.
//!
//! The [`Reader`] opens one input after another, takes off any compression, and decides the form
//! once, from the first bytes. A source for that form then puts what it finds in the [`Queue`]:
//! messages, bare IEs, JSON objects and faults. Nothing here knows what an IE means.
//!
//! The result does not depend on how a pipe cuts its reads, and nothing waits for more input than
//! it needs.

mod burst;
mod decompress;
mod fault;
mod form;
mod found;
mod lookahead;
mod open;
mod pcap;
mod queue;
mod reader;
mod sequence;
mod summary;
pub(crate) mod text;

pub(crate) use self::fault::{Fault, FaultKind};
pub use self::form::InputFormat;
pub(crate) use self::found::{Content, Expect, Found, Place, Sender};
use self::lookahead::Lookahead;
pub use self::open::Input;
pub use self::pcap::PcapWriter;
use self::queue::Queue;
pub(crate) use self::reader::Reader;
pub(crate) use self::summary::Skipped;
pub use self::summary::Summary;
