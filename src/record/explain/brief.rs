//! An IE's record in one line.

use std::fmt;

use super::columns::join;
use super::ie::count;
use crate::record::Record;
use crate::{ModeSignal, Resolved};

/// One line for a person: the place, the connection, the IE, and its mode or its faults.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let origin = self.origin.as_deref();
        write!(f, "{}", self.place())?;
        if let Some(rcid) = origin.and_then(|origin| origin.rcid()) {
            write!(f, ", connection {}", rcid.get())?;
        }
        if origin.is_some_and(|origin| origin.state_assumed) {
            f.write_str(" (state assumed)")?;
        }
        let mut parts = Vec::new();
        if let (Some(ie), Some(resolved)) = (self.ie, &self.resolved) {
            let is_new = matches!(ie.mode(), ModeSignal::Change(_));
            parts.push(format!("{} mode: {}", if is_new { "new" } else { "same" }, mode(resolved)));
        }
        parts.extend(
            self.problems.iter().map(|it| format!("problem ({}): {}", it.code, it.message)),
        );
        parts.extend(self.error.iter().map(|it| format!("error ({}): {}", it.code, it.message)));
        match self.ie {
            Some(_) => write!(f, ": {}  {}", self.hex, parts.join("; ")),
            None => write!(f, ": {}", parts.join("; ")),
        }
    }
}

fn mode(resolved: &Resolved) -> String {
    let layers = count(resolved.extra_layers().len() as u8 + 1, "layer");
    let parts = [
        Some(format!("matrix {}, Mt {}", resolved.matrix(), resolved.mt())),
        Some(format!("{layers} on {}", count(resolved.spatial_rate(), "stream"))),
        resolved.modulations().map(|row| join(row, " ")),
        resolved.antenna_index().map(|index| format!("antenna index {index}")),
        resolved.codebook_index().map(|index| format!("codebook word {index}")),
    ];
    join(parts.into_iter().flatten(), ", ")
}
