//! Checking the members of a caller's struct, which may hold any bytes.
//!
//! One loop over a table takes a fraction of the code of an early return for each member.

use crate::error::{Error, Result};
use crate::{code::Code, field::Field};

/// A member's value, and the values that it may have.
#[derive(Clone, Copy)]
pub struct Member {
    field: u8,
    value: u8,
    min: u8,
    max: u8,
}

impl Member {
    pub fn within(min: u8, max: u8, value: u8, field: Field) -> Self {
        Self { field: field as u8, value, min, max }
    }

    pub fn bits(width: u8, value: u8, field: Field) -> Self {
        Self::within(0, (1 << width) - 1, value, field)
    }

    pub fn flag(value: u8, field: Field) -> Self {
        Self::bits(1, value, field)
    }

    /// A member that the wire has no place for must be 0, or a forgotten flag would drop it unseen.
    pub fn when(self, present: bool) -> Self {
        if present { self } else { Self { min: 0, max: 0, ..self } }
    }
}

/// Reports the first member that has a value which it may not have.
#[inline(never)]
pub fn check(members: &[Member]) -> Result<()> {
    for &Member { field, value, min, max } in members {
        let nearest = value.max(min).min(max);
        if value != nearest {
            let code = if max == 0 { Code::StrayField } else { Code::OutOfRange };
            return Err(Error { field: field.into(), ..code.into() }.values(nearest, value));
        }
    }
    Ok(())
}
