//! The MIMO mode of each connection.

use core::mem;

use super::Rcid;
use crate::{Connection, MimoIe, Mode, Problem, Resolved};

/// A [`Connection`] for each of the `N` RCIDs that most recently had a MIMO IE.
///
/// When it is full, a new connection displaces the one that has been quiet longest, whose next
/// Mode Change = 0 then has no earlier mode. A search takes time in proportion to `N`: a stack
/// that has a table of connections should keep a [`Connection`] there instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Connections<const N: usize> {
    /// The most recent first.
    slots: [Option<(Rcid, Connection)>; N],
}

impl<const N: usize> Connections<N> {
    /// No connection has a mode yet.
    pub const fn new() -> Self {
        Self { slots: [const { None }; N] }
    }

    /// The remembered mode, with every index that it came with.
    pub fn mode(&self, rcid: Rcid) -> Option<Mode> {
        self.find(rcid)?.mode()
    }

    /// Resolves a MIMO IE, given its [`Entry::rcid`](super::Entry::rcid). Without an RCID, nothing
    /// is recalled or remembered.
    ///
    /// A message with a bad CRC should change no mode: resolve its IEs on a clone.
    pub fn resolve(&mut self, rcid: Option<Rcid>, ie: &MimoIe) -> Result<Resolved, Problem> {
        let Some(rcid) = rcid else { return ie.resolve() };
        let mut connection = self.find(rcid).cloned().unwrap_or_default();
        let resolved = connection.resolve(ie)?;

        let mut moving = Some((rcid, connection));
        for slot in &mut self.slots {
            moving = mem::replace(slot, moving).filter(|(other, _)| *other != rcid);
            if moving.is_none() {
                break;
            }
        }
        Ok(resolved)
    }

    fn find(&self, rcid: Rcid) -> Option<&Connection> {
        self.slots.iter().flatten().find(|(own, _)| *own == rcid).map(|(_, connection)| connection)
    }
}

impl<const N: usize> Default for Connections<N> {
    fn default() -> Self {
        Self::new()
    }
}
