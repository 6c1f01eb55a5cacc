//! A short list that is `Copy`, and asks for neither `Default` items nor a way to panic.

use core::{fmt, hash, ops::Deref};

#[derive(Clone, Copy)]
pub(crate) struct List<T, const CAPACITY: usize> {
    /// `None` until the first item, which then also fills the unused places.
    items: Option<[T; CAPACITY]>,
    len: u8,
}

#[derive(Debug)]
pub(crate) struct Full;

impl<T: Copy, const CAPACITY: usize> List<T, CAPACITY> {
    pub const EMPTY: Self = Self { items: None, len: 0 };

    pub fn from_slice(items: &[T]) -> Result<Self, Full> {
        let mut list = Self::EMPTY;
        items.iter().try_for_each(|&item| list.push(item))?;
        Ok(list)
    }

    pub fn push(&mut self, item: T) -> Result<(), Full> {
        let items = self.items.get_or_insert([item; CAPACITY]);
        *items.get_mut(usize::from(self.len)).ok_or(Full)? = item;
        self.len += 1;
        Ok(())
    }

    pub fn last_mut(&mut self) -> Option<&mut T> {
        let last = self.len.checked_sub(1)?;
        self.items.as_mut()?.get_mut(usize::from(last))
    }
}

impl<T, const CAPACITY: usize> Deref for List<T, CAPACITY> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        let used = ..usize::from(self.len);
        self.items.as_ref().and_then(|items| items.get(used)).unwrap_or(&[])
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
