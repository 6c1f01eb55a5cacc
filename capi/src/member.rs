//! Checking the members of a caller's struct, which may hold any bytes.

use crate::error::{Error, Result};
use crate::{code::Code, field::Field};

/// Keeps the first member that has a value which it may not have. That takes a fraction of the code
/// of an early return for each.
#[derive(Default)]
pub struct Members {
    fault: Option<Error>,
}

impl Members {
    /// A member that the wire has no place for must be 0, or a forgotten flag would drop it unseen.
    #[inline(never)]
    pub fn within(&mut self, field: Field, value: &u8, (min, max): (u8, u8), present: bool) {
        let (code, nearest) = match present {
            true => (Code::OutOfRange, (*value).max(min).min(max)),
            false => (Code::StrayField, 0),
        };
        if *value != nearest && self.fault.is_none() {
            self.fault = Some(Error::new(code, field).values(nearest, *value));
        }
    }

    pub fn flag(&mut self, field: Field, value: &u8) {
        self.within(field, value, (0, 1), true);
    }

    pub fn finish(self) -> Result<()> {
        self.fault.map_or(Ok(()), Err)
    }
}
