//! From a frame to the messages of its bursts.
//!
//! A known route gives a burst, which the [`Splitter`] reads item by item. What no route explains
//! goes to the [`Search`].

mod fragments;
mod gsmtap;
mod header;
mod items;
pub(super) mod m2m;
mod route;
mod search;
mod splitter;
mod start;
mod syndromes;
mod unexplained;

pub(super) use self::fragments::Fragments;
pub(super) use self::header::{claimed_length, has_indicator, plausible_len, possible_len};
pub(super) use self::items::{has_good_hcs, starts_with_sound_item};
pub(super) use self::route::{Frame, link_type};
pub(super) use self::search::{Hit, Search};
pub(super) use self::splitter::Splitter;
pub(super) use self::start::{starts_damaged_burst, starts_sound_burst};
pub(super) use self::syndromes::crc_is_one_bit_off;
