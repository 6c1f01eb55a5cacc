//! Goes through bursts item by item, and finds its way back after damage.

use super::header::has_indicator;
use super::items::{self, Check, Direction, Item, MAC_HEADER_BYTES, MAX_ITEM_BYTES, PADDING};
use super::search::Search;
use crate::input::{Content, Fault, FaultKind, Queue, Skipped};
use crate::map::{MapErrorKind, Message};

#[derive(Clone, Copy, Default)]
pub struct Splitter {
    direction: Direction,
    /// Files of bytes do not mark where a burst ends, so there items may follow padding and fill.
    is_joined: bool,
    /// The bytes may end inside an item, and the caller reports that.
    lost_end: bool,
    damage: Option<Damage>,
}

/// No length can be trusted, so the next good CRC is looked for.
#[derive(Clone, Copy)]
struct Damage {
    /// The bytes that are left of the damaged message, as it was reported.
    claimed: Option<usize>,
}

impl Splitter {
    pub fn joined_bursts() -> Self {
        Self { is_joined: true, ..Self::default() }
    }

    pub fn one_burst(direction: Direction) -> Self {
        Self { direction, ..Self::default() }
    }

    /// The caller reports that the burst lacks its start.
    pub fn lost_start(self, is_lost: bool) -> Self {
        Self { damage: is_lost.then_some(Damage { claimed: None }), ..self }
    }

    /// The caller reports that the burst lacks its end.
    pub fn lost_end(self, lost_end: bool) -> Self {
        Self { lost_end, ..self }
    }

    pub fn read(mut self, mut burst: &[u8], queue: &mut Queue) {
        while let Some(used) = self.step(burst, true, queue) {
            burst = &burst[used..];
        }
    }

    /// Reads what starts `bytes`, and says how far to move on. `None` if there are no bytes, or
    /// too few and they are not `complete`.
    pub fn step(&mut self, bytes: &[u8], complete: bool, queue: &mut Queue) -> Option<usize> {
        let first = *bytes.first()?;
        if let Some(damage) = self.damage {
            return self.recover(damage, bytes, complete, queue);
        }
        let (kind, filler) = match first {
            PADDING => (Skipped::Padding, self.padding(bytes)),
            0 => (Skipped::Fill, self.fill(bytes, complete)?),
            _ => (Skipped::Fill, 0),
        };
        if filler > 0 {
            queue.summary.skip_many(kind, filler);
            return Some(filler);
        }
        match items::check(bytes, self.direction, complete) {
            Check::Holds(Item::Message, length) => {
                queue.message(&bytes[..length]);
                Some(length)
            }
            Check::Holds(Item::Other(kind), length) => {
                queue.summary.skip(kind);
                Some(length)
            }
            Check::Short if !complete => None,
            unsound => self.report(bytes, unsound == Check::Short, complete, queue),
        }
    }

    /// The bytes of padding, which are none if `FF` starts an item or is a flipped bit in one.
    fn padding(&self, bytes: &[u8]) -> usize {
        let run = bytes.iter().take_while(|&&byte| byte == PADDING).count();
        if self.is_joined || run == bytes.len() {
            return run;
        }
        let is_item = matches!(items::flipped_message(bytes, true), Check::Holds(..))
            || super::starts_with_sound_item(
                &[&[0x7f], &bytes[1..bytes.len().min(MAX_ITEM_BYTES)]].concat(),
            );
        if is_item { 0 } else { bytes.len() }
    }

    /// The bytes of fill: zeros up to the burst's end, or up to a map that starts the next burst.
    fn fill(&self, bytes: &[u8], complete: bool) -> Option<usize> {
        const LONG_RUN: usize = 64;
        let limit = if self.is_joined { LONG_RUN } else { bytes.len() };
        let run = bytes.iter().take(limit).take_while(|&&byte| byte == 0).count();
        Some(match bytes.get(run) {
            _ if !self.is_joined => run * usize::from(run == bytes.len()),
            _ if run == LONG_RUN => run / 2,
            None => complete.then_some(run)?,
            // Six zeros pass the HCS, as a header whose length cannot be right.
            Some(0xc0..) if run != MAC_HEADER_BYTES => {
                match items::check(&bytes[run..], self.direction, complete) {
                    Check::Short if !complete => return None,
                    Check::Holds(item, _) if item.is_proven() => run,
                    _ => 0,
                }
            }
            Some(_) => 0,
        })
    }

    fn report(
        &mut self,
        bytes: &[u8],
        is_short: bool,
        complete: bool,
        queue: &mut Queue,
    ) -> Option<usize> {
        let as_message = Message::parse(bytes).err().filter(|_| has_indicator(bytes[0]));
        match items::flipped_message(bytes, complete) {
            Check::Holds(_, length) => {
                let cause = "a flipped bit in the first byte hides a HARQ-MAP message";
                let hidden = || Fault::Input(FaultKind::BadBurst, cause.to_owned());
                queue.damaged_message(
                    &bytes[..length],
                    as_message.map_or_else(hidden, Fault::Message),
                );
                return Some(length);
            }
            Check::Short => return None,
            Check::Fails => {}
        }
        let start = &bytes[..bytes.len().min(Message::MIN_BYTES)];
        let claimed = match as_message.map(|error| (error, error.kind)) {
            Some((_, MapErrorKind::Truncated { .. })) | None if is_short && self.lost_end => {
                Some(bytes.len())
            }
            _ if !complete && start.len() < Message::MIN_BYTES => return None,
            Some((error, kind)) => {
                let claimed = match kind {
                    MapErrorKind::Truncated { .. } => Some(bytes.len()),
                    MapErrorKind::BadCrc { .. } => items::claimed_by_map(bytes),
                    _ => None,
                };
                queue.damaged_message(
                    &bytes[..claimed.unwrap_or(start.len())],
                    Fault::Message(error),
                );
                claimed
            }
            None => {
                let header = &start[..start.len().min(MAC_HEADER_BYTES)];
                queue.push(Content::Lost(header.to_vec(), self.other_fault(bytes, is_short)));
                None
            }
        };
        self.damage = Some(Damage { claimed: claimed.map(|length| length - 1) });
        Some(1)
    }

    fn other_fault(&self, bytes: &[u8], is_short: bool) -> Fault {
        let (first, found) = (bytes[0], bytes.len());
        let is_map = first >= 0xc0 && self.direction != Direction::Uplink;
        let (kind, what) = match first {
            _ if is_map && is_short => (
                FaultKind::BadBurst,
                format!("a compressed map whose CRC is not in the {found} bytes left"),
            ),
            _ if is_map => (FaultKind::BadBurst, "a compressed map whose CRC is wrong".to_owned()),
            _ if is_short => (
                FaultKind::Truncated,
                format!("a MAC PDU or header that is cut short after {found} bytes"),
            ),
            ..0x80 if items::has_good_hcs(bytes) => (
                FaultKind::BadBurst,
                "a MAC PDU that claims to be shorter than its header".to_owned(),
            ),
            _ => (FaultKind::BadBurst, "a MAC header whose checksum (HCS) is wrong".to_owned()),
        };
        Fault::Input(kind, format!("{first:#04x} starts no HARQ-MAP message but {what}"))
    }

    fn recover(
        &mut self,
        Damage { claimed }: Damage,
        bytes: &[u8],
        complete: bool,
        queue: &mut Queue,
    ) -> Option<usize> {
        if claimed == Some(0) {
            // Where the damaged message claimed to end, even a damaged message is believed.
            self.damage = (!has_indicator(bytes[0]) || bytes[0] == PADDING)
                .then_some(Damage { claimed: None });
            return Some(0);
        }
        let limit = claimed.unwrap_or(usize::MAX);
        let mut search = Search::so_far(bytes, complete).by_crc_alone().starting_before(limit);
        let hit = search.next();
        let passed = hit.map_or(search.position(), |hit| hit.start);
        if claimed.is_none() {
            let news = bytes[..passed].iter().filter(|&&byte| byte != PADDING).count();
            queue.summary.skip_many(Skipped::ByteAfterDamage, news);
        }
        self.damage = hit.is_none().then(|| Damage { claimed: claimed.map(|left| left - passed) });
        (hit.is_some() || passed > 0).then_some(passed)
    }
}
