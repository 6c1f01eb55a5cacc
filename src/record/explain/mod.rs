//! Records as tables for a person.

mod brief;
mod columns;
mod ie;
mod message;

pub use self::ie::explain as ie;
pub use self::message::explain as message;
