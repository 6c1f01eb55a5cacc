//! The one reading of an IE, bare or in a message: decode it, then resolve it.

use super::RecordProblem;
use super::recent::Recent;
use crate::map::Rcid;
use crate::{
    Connection, Context, DecodeError, Decoded, MimoIe, Problem, Resolved, decode, decode_lenient,
};

/// A run remembers the modes of at least this many connections: every CID of one cell.
const CONNECTIONS: usize = 1 << 16;

/// Decodes the IE at `bit_offset`. Faults are placed as if `bits_before` came before `bytes`.
pub fn decode_noting(
    (bytes, bit_offset, bits_before): (&[u8], usize, usize),
    context: Context,
    lenient: bool,
    problems: &mut Vec<RecordProblem>,
) -> Result<Decoded, DecodeError> {
    let placed = |fault: DecodeError| DecodeError {
        bit_offset: fault.bit_offset.saturating_add(bits_before),
        ..fault
    };
    if !lenient {
        return decode(bytes, bit_offset, context).map_err(placed);
    }
    let (decoded, faults) = decode_lenient(bytes, bit_offset, context).map_err(placed)?;
    problems.extend(faults.iter().copied().map(placed).map(RecordProblem::of_bits));
    Ok(decoded)
}

pub fn resolve_noting(
    connection: &mut Connection,
    ie: &MimoIe,
    problems: &mut Vec<RecordProblem>,
) -> Option<Resolved> {
    let resolved = connection.resolve(ie);
    // Lenient decoding has listed a reserved matrix already, with its place.
    let problem = resolved.err().filter(|&problem| problem != Problem::ReservedMatrix);
    problems.extend(problem.map(RecordProblem::of_meaning));
    resolved.ok()
}

/// The earlier mode of each connection.
#[derive(Default)]
pub struct Modes {
    /// All bare IEs of a run are one connection's.
    pub bare: Connection,
    by_sender_and_rcid: Recent<(u32, Rcid), Connection, CONNECTIONS>,
}

impl Modes {
    pub fn of(&mut self, sender: u32, rcid: Rcid) -> &mut Connection {
        self.by_sender_and_rcid.get_or((sender, rcid), Connection::new)
    }
}
