//! A short list that is `Copy`, and asks for neither `Default` items nor a way to panic.

use core::{fmt, hash, ops::Deref};

#[derive(Clone, Copy)]
pub(crate) struct List<T, const CAPACITY: usize> {
    places: [T; CAPACITY],
    len: u8,
}

/// What fills a list's unused places.
pub(crate) trait Filler: Copy {
    const FILLER: Self;
}

impl Filler for u8 {
    const FILLER: Self = 0;
}

#[derive(Debug)]
pub(crate) struct Full;

impl<T: Filler, const CAPACITY: usize> List<T, CAPACITY> {
    pub const EMPTY: Self = Self::first(0, [T::FILLER; CAPACITY]);

    /// The first `len` of `places`.
    pub const fn first(len: u8, places: [T; CAPACITY]) -> Self {
        Self { places, len }
    }

    pub fn from_slice(items: &[T]) -> Result<Self, Full> {
        let mut list = Self::EMPTY;
        items.iter().try_for_each(|&item| list.push(item))?;
        Ok(list)
    }

    /// The count and every place, used or not, for code that must not branch on the count.
    pub const fn parts(&self) -> (u8, &[T; CAPACITY]) {
        (self.len, &self.places)
    }

    pub fn push(&mut self, item: T) -> Result<(), Full> {
        *self.places.get_mut(usize::from(self.len)).ok_or(Full)? = item;
        self.len += 1;
        Ok(())
    }

    pub fn last_mut(&mut self) -> Option<&mut T> {
        self.places.get_mut(usize::from(self.len.checked_sub(1)?))
    }
}

impl<T, const CAPACITY: usize> Deref for List<T, CAPACITY> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.places.get(..usize::from(self.len).min(CAPACITY)).unwrap_or_default()
    }
}

impl<T: PartialEq, const CAPACITY: usize> PartialEq for List<T, CAPACITY> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq, const CAPACITY: usize> Eq for List<T, CAPACITY> {}

impl<T: hash::Hash, const CAPACITY: usize> hash::Hash for List<T, CAPACITY> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl<T: fmt::Debug, const CAPACITY: usize> fmt::Debug for List<T, CAPACITY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
