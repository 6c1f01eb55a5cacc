//! The JSON forms of messages. `dump --all` and `pack` share one, so they cannot drift apart.

mod from_ie;
mod ie;
mod message;
mod mimo;
mod to_ie;
mod values;

pub use ie::IeForm;
pub use message::{IeList, MessageForm};
pub use mimo::MimoForm;
