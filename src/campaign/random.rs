//! Choices that depend on the seed alone.
//!
//! They take nothing but ChaCha's words from `rand`, whose distributions may change between its
//! releases.

use std::collections::HashMap;
use std::hash::Hash;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Debug)]
pub(super) struct Random(ChaCha8Rng);

/// Each has its own stream of the generator, so that asking for messages does not change the IEs.
pub(super) enum Purpose {
    Values,
    Faults,
    Messages,
    Mutations,
}

impl Random {
    pub fn new(seed: u64, purpose: Purpose) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(purpose as u64);
        Self(generator)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.0.next_u32()) * bound as u64) >> 32) as usize
    }

    pub fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    /// From `least` to `most`. Half of the time it is one of the two, because bugs gather there.
    pub fn within(&mut self, least: usize, most: usize) -> usize {
        match self.below(4) {
            0 => least,
            1 => most,
            _ => least + self.below(most - least + 1),
        }
    }

    /// A value for a field of `width` bits, up to 8.
    pub fn bits(&mut self, width: usize) -> u8 {
        self.within(0, (1 << width) - 1) as u8
    }

    /// `value` with one bit flipped, or any value of its width.
    pub fn changed(&mut self, value: usize, width: usize) -> usize {
        match self.one_in(2) {
            true => value ^ 1 << self.below(width),
            false => self.within(0, (1 << width) - 1),
        }
    }
}

/// A shuffled deck of numbers for each key. No number comes twice before all have come once, which
/// makes coverage certain rather than likely.
#[derive(Clone, Debug)]
pub(super) struct Decks<Key> {
    pub random: Random,
    undrawn: HashMap<Key, Vec<usize>>,
}

impl<Key: Eq + Hash> Decks<Key> {
    pub fn new(random: Random) -> Self {
        Self { random, undrawn: HashMap::new() }
    }

    /// A number below `size`, which must be the same at each draw from one deck.
    pub fn draw(&mut self, key: Key, size: usize) -> usize {
        let deck = self.undrawn.entry(key).or_default();
        if deck.is_empty() {
            deck.extend(0..size);
        }
        deck.swap_remove(self.random.below(deck.len()))
    }
}
