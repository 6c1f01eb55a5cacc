//! A map that cannot outgrow its memory.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::mem;

use foldhash::HashMap;

/// Keeps at least the `N` keys that were used last, and at most twice as many.
pub struct Recent<K, V, const N: usize> {
    new: HashMap<K, V>,
    old: HashMap<K, V>,
}

impl<K, V, const N: usize> Default for Recent<K, V, N> {
    fn default() -> Self {
        Self { new: HashMap::default(), old: HashMap::default() }
    }
}

impl<K: Eq + Hash, V, const N: usize> Recent<K, V, N> {
    pub fn get(&self, key: &K) -> Option<&V> {
        self.new.get(key).or_else(|| self.old.get(key))
    }

    pub fn get_or(&mut self, key: K, first: impl FnOnce() -> V) -> &mut V {
        if self.new.len() == N && !self.new.contains_key(&key) {
            let kept = self.old.remove(&key);
            mem::swap(&mut self.new, &mut self.old);
            self.new.clear();
            return self.new.entry(key).or_insert(kept.unwrap_or_else(first));
        }
        match self.new.entry(key) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let kept = self.old.remove(entry.key());
                entry.insert(kept.unwrap_or_else(first))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Recent;

    #[test]
    fn a_key_in_use_outlives_any_number_of_others() {
        let mut map = Recent::<u32, u32, 4>::default();
        for other in 1..100 {
            *map.get_or(0, || 0) += 1;
            map.get_or(other, || other);
            assert!(map.new.len() + map.old.len() <= 8);
        }
        assert_eq!((map.get(&0), map.get(&97), map.get(&1)), (Some(&99), Some(&97), None));
    }
}
