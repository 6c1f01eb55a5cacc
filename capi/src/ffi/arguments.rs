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

    /// It may be null only if it is empty.
    pub fn optional_bytes(start: *const u8, size: usize) -> Self {
        Self { optional: size == 0, ..Self::bytes(start, size) }
    }

    pub fn required<T>(place: *const T) -> Self {
        Self::bytes(place.cast(), size_of::<T>())
    }

    pub fn optional<T>(place: *const T) -> Self {
        Self { optional: true, ..Self::required(place) }
    }

    #[inline(always)]
    fn is_missing(self) -> bool {
        self.start == 0 && !self.optional
    }

    /// Below this size every bit has an offset, and the size is one that a slice may have.
    #[inline(always)]
    fn has_bad_size(self) -> bool {
        self.size > usize::MAX / 8 || self.start.checked_add(self.size).is_none()
    }

    /// Whether they overlap, if neither is null, empty or of a bad size.
    #[inline(always)]
    fn may_overlap(self, other: Self) -> bool {
        let to_last_byte =
            other.start.wrapping_sub(self.start).wrapping_add(other.size).wrapping_sub(1);
        to_last_byte < (self.size + other.size).wrapping_sub(1)
    }

    fn is_used(self) -> bool {
        self.start != 0 && self.size != 0
    }
}

/// The checks of `call` without its loops. It may doubt regions that are sound.
#[inline(always)]
pub fn are_surely_sound([a, b, c]: [Region; 3], error: *mut Error) -> bool {
    let d = Region::optional(error);
    !(a.is_missing() || b.is_missing() || c.is_missing())
        && !(a.has_bad_size() || b.has_bad_size() || c.has_bad_size() || d.has_bad_size())
        && !(a.may_overlap(b) || a.may_overlap(c) || a.may_overlap(d))
        && !(b.may_overlap(c) || b.may_overlap(d))
        && (error.is_null() || !c.may_overlap(d))
}

#[inline(never)]
fn check(regions: &[Region], error: *mut Error) -> Error {
    let refusal = |code| Error { code: code as i32, ..Error::default() };
    for region in regions {
        if region.is_missing() {
            return refusal(Code::NullPointer);
        }
        if region.has_bad_size() {
            return refusal(Code::BadSize);
        }
    }
    let (mut one, mut others) = (Region::optional(error), regions);
    if one.has_bad_size() {
        return refusal(Code::BadSize);
    }
    while let [next, rest @ ..] = others {
        if one.is_used() && others.iter().any(|&other| other.is_used() && one.may_overlap(other)) {
            return refusal(Code::Overlap);
        }
        (one, others) = (*next, rest);
    }
    Error::default()
}

/// Runs `body` only if the regions are sound: not null unless optional, of a size that a slice may
/// have, and apart from each other and from `error`. Returns the outcome's code.
///
/// # Safety
///
/// `error` is null or writable.
#[inline(always)]
pub unsafe fn call(
    regions: &[Region],
    error: *mut Error,
    body: impl FnOnce(&mut Error) -> Result,
) -> i32 {
    let mut outcome = check(regions, error);
    if outcome.status().is_ok() {
        let _ = body(&mut outcome);
    }
    // SAFETY: as this function requires.
    unsafe { report(&outcome, error) }
}

/// # Safety
///
/// `error` is null or writable.
#[inline(never)]
pub unsafe fn report(outcome: &Error, error: *mut Error) -> i32 {
    if !error.is_null() && outcome.code != Code::Overlap as i32 {
        // SAFETY: not null, so writable. A copy of the whole would bring `memcpy` into the link.
        unsafe {
            (&raw mut (*error).code).write_unaligned(outcome.code);
            (&raw mut (*error).field).write_unaligned(outcome.field);
            (&raw mut (*error).bit_offset).write_unaligned(outcome.bit_offset);
            (&raw mut (*error).expected).write_unaligned(outcome.expected);
            (&raw mut (*error).found).write_unaligned(outcome.found);
        }
    }
    outcome.code
}

/// # Safety
///
/// `place` is null or writable. It need be neither aligned nor initialized.
#[inline(always)]
pub unsafe fn write_optional<T>(place: *mut T, value: T) {
    if !place.is_null() {
        // SAFETY: not null, so writable.
        unsafe { place.write_unaligned(value) };
    }
}

/// Clears the caller's struct, to be filled in place.
///
/// # Safety
///
/// `place` is writable, and nothing else uses it while the reference lives.
#[inline(always)]
pub unsafe fn cleared<'a, T: Default>(place: *mut T) -> &'a mut T {
    const { assert!(align_of::<T>() == 1) };
    // SAFETY: writable, aligned wherever it is, and initialized before the reference is made.
    unsafe {
        place.write(T::default());
        &mut *place
    }
}
