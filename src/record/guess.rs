//! A sender's state, where the input starts after the format IE that set it.
//!
//! Every state that the options leave open is a candidate. Each message is walked under each, those
//! that it does not fit drop out, and the likeliest of the rest reads it. Nothing looks ahead, so a
//! live capture is never held back. A format IE leaves all candidates alike, which ends the guess.

use super::{IeRecord, ReadOptions};
use crate::map::{
    BandAmc, Bands, CidType, CompactIe, Entry, Harq, MapError, MaxBands, Message, State,
};

/// The defaults come first, since the earlier candidate wins a tie.
const CID_TYPES: [CidType; 4] = [CidType::Rcid11, CidType::Normal, CidType::Rcid7, CidType::Rcid3];
const BAND_COUNTS: [MaxBands; 4] =
    [MaxBands::Twelve, MaxBands::Six, MaxBands::TwentyFour, MaxBands::Three];

/// How many oddities a well-formed MIMO IE or mode switch outweighs: chance rarely makes one.
const SOUND_EXTENSION: i64 = 4;

/// A message as one state reads it.
pub struct Walked {
    pub start: State,
    pub end: State,
    /// Not yet resolved.
    pub ies: Vec<IeRecord>,
    /// Why the IEs do not fit the message.
    pub misfit: Option<MapError>,
    pub unread_ies: usize,
    /// The nibbles before the CRC; none where they are clean padding.
    pub unread: Vec<u8>,
}

impl Walked {
    pub fn new(message: Message, start: State) -> Self {
        let (mut end, mut ies, mut misfit) = (start, Vec::with_capacity(message.ie_count()), None);
        let mut walk = message.walk(&mut end);
        for entry in walk.by_ref() {
            match entry {
                Ok(entry) => ies.push(IeRecord::of(entry)),
                Err(error) => misfit = Some(error),
            }
        }
        let is_padding = walk.unread_nibbles().eq([0]);
        let unread = if is_padding { Vec::new() } else { walk.unread_nibbles().collect() };
        let unread_ies = walk.unread_ies();
        drop(walk);
        Self { start, end, ies, misfit, unread_ies, unread }
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.ies.iter().map(|ie| &ie.entry)
    }

    /// Whether `other` would read the same, as far as that is plain without a second walk.
    fn holds_for(&self, other: State) -> bool {
        let bands = [self.start.max_bands, other.max_bands];
        let depends_on_bands = |entry: &Entry| match entry.ie {
            CompactIe::BandAmc(ie) => {
                matches!(ie.bands, Bands::Bitmap(_))
                    || bands.iter().any(|n| !matches!(n, MaxBands::Six | MaxBands::Twelve))
            }
            CompactIe::Format(format) => format.is_some(),
            _ => false,
        };
        self.misfit.is_none()
            && self.start == State { max_bands: self.start.max_bands, ..other }
            && !self.entries().any(depends_on_bands)
    }

    fn sets_format(&self) -> bool {
        self.entries().any(|entry| matches!(entry.ie, CompactIe::Format(Some(_))))
    }

    /// What a sender rarely does, and bits read at the wrong places often show.
    fn oddities(&self, message: Message) -> i64 {
        let has_reserved_bits =
            |harq, reserved: u8| reserved != 0 || matches!(harq, Harq::Absent { reserved: 1.. });
        let is_odd = |entry: &&Entry| match entry.ie {
            CompactIe::Normal(ie) => has_reserved_bits(ie.harq, 0),
            CompactIe::Safety(ie) => has_reserved_bits(ie.harq, 0),
            CompactIe::BandAmc(ie) => has_reserved_bits(ie.harq, ie.reserved),
            CompactIe::Diuc(ie) => has_reserved_bits(ie.harq, ie.reserved),
            CompactIe::ExtendedDiuc(ie) => has_reserved_bits(ie.harq, ie.reserved),
            CompactIe::AckBitmap(ie) => ie.reserved != 0,
            CompactIe::Extension(_) => !entry.is_mimo(),
            _ => false,
        };
        let has_dirty_padding = !self.unread.is_empty() && !message.header().ul_map_appended;
        self.entries().filter(is_odd).count() as i64
            + i64::from(has_dirty_padding)
            + i64::from(self.names_a_missing_band())
    }

    fn names_a_missing_band(&self) -> bool {
        let count = self.start.max_bands.count().max(self.end.max_bands.count());
        self.entries().any(|entry| match entry.ie {
            CompactIe::BandAmc(BandAmc { bands: Bands::List(indices), .. }) => {
                indices.iter().any(|&index| index >= count)
            }
            _ => false,
        })
    }

    /// The lower, the likelier.
    fn doubt(&self, message: Message) -> i64 {
        let evidence = |entry: &Entry| match entry.ie {
            CompactIe::Mimo(_) | CompactIe::HarqModeSwitch(_) => SOUND_EXTENSION,
            _ => i64::from(entry.is_mimo()),
        };
        self.oddities(message) - self.entries().map(evidence).sum::<i64>()
    }

    /// Whether `other` reads the message differently, and may well be the right one.
    fn is_rivalled_by(&self, other: &Self, message: Message) -> bool {
        let is_far_behind = other.names_a_missing_band()
            || other.doubt(message) - self.doubt(message) >= 2 * SOUND_EXTENSION;
        (other.ies != self.ies || other.end.cid_type != self.end.cid_type)
            && !(is_far_behind && self.oddities(message) == 0)
    }
}

#[derive(Clone, Copy)]
struct Candidate {
    state: State,
    doubt: i64,
}

#[derive(Clone)]
pub struct Guess {
    /// The likeliest first; never empty.
    candidates: Vec<Candidate>,
    /// Whether the options or a format IE have fixed the state.
    is_fixed: bool,
    /// Whether the last message went without a mark, so that its state passes for known.
    was_sure: bool,
}

impl Guess {
    pub fn new(options: ReadOptions) -> Self {
        let candidates: Vec<_> = open_states(options, options.state()).collect();
        Self { is_fixed: candidates.len() == 1, candidates, was_sure: false }
    }

    pub fn likeliest(&self) -> State {
        self.candidates[0].state
    }

    /// The likeliest reading, and whether it rests on an assumption.
    pub fn read(&mut self, message: Message, options: ReadOptions) -> (Walked, bool) {
        let first = Walked::new(message, self.likeliest());
        if self.is_fixed {
            self.candidates[0].state = first.end;
            return (first, false);
        }
        let (walked, is_assumed) = match self.candidates.iter().all(|c| first.holds_for(c.state)) {
            true => {
                self.candidates.iter_mut().for_each(|c| c.state.harq_mode = first.end.harq_mode);
                (first, false)
            }
            false => self.eliminate(message, first, options),
        };
        self.was_sure = !is_assumed;
        (walked, is_assumed)
    }

    fn eliminate(
        &mut self,
        message: Message,
        first: Walked,
        options: ReadOptions,
    ) -> (Walked, bool) {
        let attempt = |candidate: &Candidate| {
            let walked = Walked::new(message, candidate.state);
            let doubt = candidate.doubt + walked.doubt(message);
            walked.misfit.is_none().then_some((Candidate { state: walked.end, doubt }, walked))
        };
        let mut fitting: Vec<_> = self.candidates.iter().filter_map(attempt).collect();
        fitting.sort_by_key(|(candidate, _)| candidate.doubt);

        if fitting.is_empty() {
            // Either this message is malformed, or an earlier one was and cost us the right state.
            // It is reported, and the states that it fits get another chance.
            let was_open = self.candidates.iter().any(|c| c.state.cid_type != first.start.cid_type);
            self.candidates[0].state = first.end;
            let doubt = self.candidates[0].doubt + 1;
            let known = self.candidates.len();
            for (candidate, _) in open_states(options, first.start).filter_map(|c| attempt(&c)) {
                if self.candidates.iter().all(|other| other.state != candidate.state) {
                    self.candidates.push(Candidate { doubt, ..candidate });
                }
            }
            return (first, was_open || self.candidates.len() > known);
        }

        self.candidates.clear();
        for &(candidate, _) in &fitting {
            if self.candidates.iter().all(|other| other.state != candidate.state) {
                self.candidates.push(candidate);
            }
        }
        let (_, best) = fitting.swap_remove(0);
        let has_rival = fitting.iter().any(|(_, other)| best.is_rivalled_by(other, message));
        self.is_fixed = self.candidates.len() == 1 && best.sets_format();
        let is_revised = self.was_sure && best.start != first.start;
        (best, has_rival || is_revised)
    }
}

/// `state`, with each CID type and number of bands that the options allow.
fn open_states(options: ReadOptions, state: State) -> impl Iterator<Item = Candidate> {
    let pairs = CID_TYPES.into_iter().flat_map(|cid| BAND_COUNTS.map(|bands| (cid, bands)));
    pairs
        .filter(move |&(cid, _)| options.cid_type.is_none_or(|given| given == cid))
        .filter(move |&(_, bands)| options.max_bands.is_none_or(|given| given == bands))
        .map(move |(cid_type, max_bands)| State { cid_type, max_bands, ..state })
        .map(|state| Candidate { state, doubt: 0 })
}
