//! The checks that stand between a caller's pointers and their first use.

use crate::code::Code;
use crate::error::{Error, Result};

/// The memory that one pointer argument stands for.
#[derive(Clone, Copy)]
pub struct Region {
    start: usize,
    size: usize,
    optional: bool,
}

impl Region {
    pub fn bytes(start: *const u8, size: usize) -> Self {
        Self { start: start.addr(), size, optional: false }
    }

    pub fn required<T>(place: *const T) -> Self {
        Self::bytes(place.cast(), size_of::<T>())
    }

    pub fn optional<T>(place: *const T) -> Self {
        Self { optional: true, ..Self::required(place) }
    }

    fn check(self) -> Result<(), Code> {
        if self.start == 0 && !self.optional {
            return Err(Code::NullPointer);
        }
        // Below this size every bit has an offset, and the size is one that a slice may have.
        if self.size > usize::MAX / 8 || self.start.checked_add(self.size).is_none() {
            return Err(Code::BadSize);
        }
        Ok(())
    }

    /// Both must have passed `check`.
    fn overlaps(self, other: Self) -> bool {
        let common_start = self.start.max(other.start);
        let common_end = (self.start + self.size).min(other.start + other.size);
        self.start != 0 && other.start != 0 && common_start < common_end
    }
}

#[inline(never)]
fn check(regions: &[Region], error: Region) -> Result<(), Code> {
    regions.iter().try_for_each(|region| region.check())?;
    let (mut one, mut others) = (error, regions);
    while let [next, rest @ ..] = others {
        if others.iter().any(|&other| one.overlaps(other)) {
            return Err(Code::Overlap);
        }
        (one, others) = (*next, rest);
    }
    Ok(())
}

/// Runs `body` only if the regions are sound: not null unless optional, of a size that a slice may
/// have, and apart from each other and from `error`. Returns the outcome's code.
///
/// # Safety
///
/// `error` is null or writable.
pub unsafe fn call(
    regions: &[Region],
    error: *mut Error,
    body: impl FnOnce() -> Result<()>,
) -> i32 {
    let outcome = match check(regions, Region::optional(error)) {
        Ok(()) => body(),
        Err(code) => Err(code.into()),
    };
    // SAFETY: as this function requires.
    unsafe { report(&outcome, error) }
}

/// # Safety
///
/// `error` is null or writable.
#[inline(never)]
unsafe fn report(outcome: &Result<()>, error: *mut Error) -> i32 {
    let outcome = outcome.err().unwrap_or(Code::Ok.into());
    if outcome.code != Code::Overlap as i32 {
        // SAFETY: as this function requires.
        unsafe { write_optional(error, outcome) };
    }
    outcome.code
}

/// # Safety
///
/// `place` is null or writable. It need be neither aligned nor initialized.
pub unsafe fn write_optional<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: not null, so writable.
        unsafe { place.write_unaligned(value) };
    }
}
