//! Tests of the HARQ-MAP message. Expected values come from `model`, a second transcription of the
//! layouts, and from bits spelled out in the tests.

mod bits;
mod connections;
mod faults;
mod model;
mod properties;
mod state;
mod writing;
