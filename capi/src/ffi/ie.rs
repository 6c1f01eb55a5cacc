//! The functions for one IE.

use core::slice;

use wimax_mimo_ie::DecodeError;
use wimax_mimo_ie::steps::{Accept, Findings, Groups};

use super::arguments::{Region, are_surely_sound, call, cleared, report, write_optional};
use crate::codec::{self, Faults, MAX_FAULTS};
use crate::resolve::{self, Connection, Resolved};
use crate::{code::Code, context::Context, error::Error, ie::Ie};

// So a reference to one is aligned wherever it points.
const _: () = assert!(align_of::<(Ie, Connection, Resolved)>() == 1);

/// Decodes the IE that starts at `bit_offset` of `bytes`, and reports the first fault in wire
/// order. Whatever this accepts encodes back to the same bits.
///
/// `bit_len` (optional) gets the bits used: the next IE starts that much further on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_decode(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *mut Ie,
    bit_len: *mut usize,
    error: *mut Error,
) -> i32 {
    let regions = decoding_regions(bytes, size, ie, bit_len);
    // SAFETY: past the checks, `regions` are sound, and they and `error` cover every pointer used.
    unsafe {
        if !(context.is_valid() && are_surely_sound(regions, error))
            && let refusal @ 1.. = check_decoding(bytes, size, context, ie, bit_len, error)
        {
            return refusal;
        }
        let (bytes, context) = (slice::from_raw_parts(bytes, size), context.typed());
        let Some(groups) = Groups::cut(bytes, bit_offset, context, Accept::WellFormed) else {
            return report_first_fault(bytes, bit_offset, context, error);
        };
        write_optional(error, Error::default());
        write_optional(bit_len, groups.bit_len);
        cleared(ie).fill(groups, context);
    }
    Code::Ok as i32
}

#[cold]
#[inline(never)]
unsafe fn report_first_fault(
    bytes: &[u8],
    bit_offset: usize,
    context: wimax_mimo_ie::Context,
    error: *mut Error,
) -> i32 {
    let (mut findings, mut outcome) = (Findings::NONE, Error::default());
    findings.inspect(bytes, bit_offset, context, &mut |_| {});
    outcome.unreadable(findings.first());
    // SAFETY: the caller's `error` is null or writable.
    unsafe { report(&outcome, error) }
}

#[inline(always)]
fn decoding_regions(
    bytes: *const u8,
    size: usize,
    ie: *mut Ie,
    bit_len: *mut usize,
) -> [Region; 3] {
    [Region::bytes(bytes, size), Region::required(ie), Region::optional(bit_len)]
}

/// Names what is wrong with the pointers or the context, if anything is.
#[cold]
#[inline(never)]
unsafe fn check_decoding(
    bytes: *const u8,
    size: usize,
    context: Context,
    ie: *mut Ie,
    bit_len: *mut usize,
    error: *mut Error,
) -> i32 {
    let regions = decoding_regions(bytes, size, ie, bit_len);
    // SAFETY: the caller's `error` is null or writable.
    unsafe { call(&regions, error, |error| context.checked(error).map(drop)) }
}

/// Like `mimo_ie_decode`, but goes on after a Length that is too long, dirty padding and reserved
/// values. `faults` (optional) gets those.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_decode_lenient(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *mut Ie,
    bit_len: *mut usize,
    faults: *mut Faults,
    error: *mut Error,
) -> i32 {
    let regions = [
        Region::bytes(bytes, size),
        Region::required(ie),
        Region::optional(bit_len),
        Region::optional(faults),
    ];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let bytes = slice::from_raw_parts(bytes, size);
            let (context, mut findings) = (context.checked(error)?, Findings::NONE);
            let groups = Groups::cut_leniently(bytes, bit_offset, context, &mut findings);
            let groups =
                groups.as_ref().ok_or_else(|| error.unreadable(findings.fatal.as_ref()))?;
            cleared(ie).fill_shared(groups, context);
            write_optional(bit_len, groups.bit_len);
            if !faults.is_null() {
                list_faults(findings.passed(), faults);
            }
            Ok(())
        })
    }
}

/// In place, because a copy would double the call's stack.
unsafe fn list_faults(met: &[DecodeError], faults: *mut Faults) {
    let count = met.len().min(MAX_FAULTS);
    // SAFETY: the caller's `faults` is writable, and its list has MAX_FAULTS places.
    unsafe {
        faults.write_bytes(0, 1);
        (&raw mut (*faults).count).write_unaligned(count);
        for (index, fault) in met.iter().take(count).enumerate() {
            let mut entry = Error::default();
            entry.malformed_ie(fault);
            report(&entry, (&raw mut (*faults).list).cast::<Error>().add(index));
        }
    }
}

/// Tries both values of the CQICH indicator, for an IE without its map. `layout` is an
/// `enum mimo_ie_layout`, and `fit` gets an `enum mimo_ie_cqich_fit`. Decode with the indicator set
/// only for MIMO_IE_CQICH_FIT_SET.
///
/// The answer is sure only for a well-formed IE. Where the indicator is known, use it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_infer_cqich(
    bytes: *const u8,
    size: usize,
    bit_offset: usize,
    layout: u8,
    fit: *mut u8,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(bytes, size), Region::required(fit)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let bytes = slice::from_raw_parts(bytes, size);
            fit.write(codec::infer_cqich(bytes, bit_offset, layout, error)? as u8);
            Ok(())
        })
    }
}

/// Writes `ie` at `bit_offset` of `buffer`, with its Length and padding. No other bit changes.
/// `bit_len` (optional) gets the bits used.
///
/// It writes only well-formed IEs. Whether one means anything is for `mimo_ie_resolve` to say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_encode(
    buffer: *mut u8,
    size: usize,
    bit_offset: usize,
    context: Context,
    ie: *const Ie,
    bit_len: *mut usize,
    error: *mut Error,
) -> i32 {
    let regions = [Region::bytes(buffer, size), Region::required(ie), Region::optional(bit_len)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let buffer = slice::from_raw_parts_mut(buffer, size);
            let used = codec::encode(&*ie, buffer, bit_offset, context, error)?;
            write_optional(bit_len, used);
            Ok(())
        })
    }
}

/// Works out the mode for the burst of a connection's next IE. Only an IE that has Mode Change = 1
/// and resolves changes `connection`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mimo_ie_resolve(
    connection: *mut Connection,
    ie: *const Ie,
    resolved: *mut Resolved,
    error: *mut Error,
) -> i32 {
    let regions = [Region::required(connection), Region::required(ie), Region::required(resolved)];
    // SAFETY: `call` checks `regions` first, and they cover every pointer used.
    unsafe {
        call(&regions, error, |error| {
            let streams = resolve::resolve(&mut *connection, &*ie, error)?;
            cleared(resolved).fill(&*connection, &*ie, streams);
            Ok(())
        })
    }
}
