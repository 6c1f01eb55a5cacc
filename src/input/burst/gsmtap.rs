//! GSMTAP version 2: a header and a burst in a UDP datagram.

use super::{Burst, Cargo, FaultKind, Skipped};

pub const PORT: u16 = 4729;

const VERSION: u8 = 2;
const WIMAX: u8 = 7;
const PDU_BURST: u8 = 0x13;
const MIN_HEADER_BYTES: usize = 16;

pub fn unload(datagram: &[u8]) -> Cargo<'_> {
    let &[VERSION, header_words, WIMAX, ..] = datagram else {
        return Cargo::Skipped(Skipped::OtherGsmtap);
    };
    let claimed = usize::from(header_words) * 4;
    match datagram.split_at_checked(claimed).filter(|_| claimed >= MIN_HEADER_BYTES) {
        Some((header, burst)) if header[12] == PDU_BURST => Cargo::Burst(Burst::whole(burst)),
        Some(_) => Cargo::Skipped(Skipped::OtherGsmtap),
        None => {
            let (least, found) = (MIN_HEADER_BYTES, datagram.len());
            let cause = format!(
                "the GSMTAP header claims {claimed} bytes; it needs {least}, and the datagram has {found}"
            );
            Cargo::Fault(FaultKind::BadFrame, cause)
        }
    }
}
