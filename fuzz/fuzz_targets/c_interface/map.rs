//! Walking a message, and building one from its IEs. Every pointer here comes from a live value of
//! its type.

use std::ffi::c_void;
use std::ptr;

use mimo_ie as c;
use wimax_mimo_ie::map::{
    CidType, CompactIe, Entry, Harq, Header, Message, State, WriteError, Writer, seal,
};

use crate::expected::{self, Fault, bytes, call, map_fault};

#[derive(arbitrary::Arbitrary, Debug)]
pub struct Case {
    state: State,
    sealed: bool,
    /// The size of the buffer to build in.
    room: u16,
    poke: (u8, u8),
    uplink: Option<[u8; 3]>,
    message: Vec<u8>,
}

impl Case {
    pub fn run(mut self) {
        if self.sealed {
            let _ = seal(&mut self.message);
        }
        let ies = walking(&self.message, self.state);
        let uplink = self.uplink.map(|nibbles| nibbles.map(|nibble| nibble % 17));
        building(
            &ies,
            self.state,
            usize::from(self.room % 520),
            uplink.as_ref().map(|all| &all[..]),
        );
        if let Some(&(_, mut entry)) = ies.first() {
            expected::poke(&mut entry, self.poke);
            any_members(&entry, self.state);
        }
    }
}

fn state_members(state: State) -> c::MapState {
    let context = wimax_mimo_ie::Context {
        layout: state.layout,
        harq_mode: state.harq_mode,
        cqich_indicator: false,
    };
    let c::Context { layout, harq_mode, .. } = expected::context(context);
    let cid_type = match state.cid_type {
        CidType::Normal => 16,
        CidType::Rcid11 => 11,
        CidType::Rcid7 => 7,
        CidType::Rcid3 => 3,
    };
    c::MapState { layout, harq_mode, cid_type, max_bands: state.max_bands.count() }
}

fn walk(message: &[u8], state: &mut c::MapState) -> (Vec<c::MapEntry>, Result<(), Fault>) {
    unsafe extern "C" fn keep(entry: *const c::MapEntry, entries: *mut c_void) {
        unsafe { (*entries.cast::<Vec<c::MapEntry>>()).push(*entry) }
    }
    let mut entries = Vec::<c::MapEntry>::new();
    let (start, size, user) = (message.as_ptr(), message.len(), (&raw mut entries).cast());
    let outcome = call(|error| unsafe {
        c::mimo_ie_map_walk(start, size, state, Some(keep), user, ptr::null_mut(), error)
    });
    (entries, outcome)
}

/// Returns each IE in both forms.
fn walking(message: &[u8], mut state: State) -> Vec<(Entry, c::MapEntry)> {
    let mut members = state_members(state);
    let (got, outcome) = walk(message, &mut members);
    let mut wanted = Vec::new();
    let wanted_outcome = Message::parse(message).and_then(|message| {
        message.walk(&mut state).try_for_each(|entry| entry.map(|entry| wanted.push(entry)))
    });
    assert_eq!((got.len(), outcome), (wanted.len(), wanted_outcome.map_err(map_fault)));
    assert_eq!(bytes(&members), bytes(&state_members(state)));

    for (got, entry) in got.iter().zip(&wanted) {
        assert_eq!((got.bit_offset, got.bit_len), (entry.bit_offset, entry.bit_len));
        assert_eq!(expected::named(&got.fault), entry.fault.map(map_fault));
        assert_eq!(bytes(&got.context), bytes(&expected::context(entry.context)));
        assert_eq!(got.allocation.kind != 0, entry.allocation.is_some());
        assert_eq!(got.allocation.rcid, entry.rcid.map_or(0, |rcid| rcid.get()));
        let ie =
            if let CompactIe::Mimo(ie) = &entry.ie { expected::ie(ie) } else { c::Ie::default() };
        assert_eq!(bytes(&got.ie), bytes(&ie));
    }
    wanted.into_iter().zip(got).collect()
}

fn add(buffer: &mut [u8], writer: &mut c::MapWriter, entry: &c::MapEntry) -> Result<(), Fault> {
    let (start, size) = (buffer.as_mut_ptr(), buffer.len());
    call(|error| unsafe { c::mimo_ie_map_add(start, size, writer, entry, error) })
}

fn finish(
    buffer: &mut [u8],
    writer: &mut c::MapWriter,
    uplink: Option<&[u8]>,
) -> Result<(), Fault> {
    let (start, size) = (buffer.as_mut_ptr(), buffer.len());
    let (uplink, len) =
        uplink.map_or((ptr::null(), 0), |nibbles| (nibbles.as_ptr(), nibbles.len()));
    call(|error| unsafe {
        c::mimo_ie_map_finish(start, size, writer, uplink, len, ptr::null_mut(), error)
    })
}

/// The other members of an entry are held by this: they must give the bytes that Rust writes.
fn building(ies: &[(Entry, c::MapEntry)], mut state: State, room: usize, uplink: Option<&[u8]>) {
    let (mut wanted, mut got) = (vec![0xa5; room], vec![0xa5; room]);
    let mut members = c::MapWriter { state: state_members(state), ..c::MapWriter::default() };
    let mut writer = Writer::new(&mut wanted, &mut state);
    for (entry, same) in ies {
        let outcome = writer.push(&without_reserved_bits(entry.ie));
        assert_eq!(add(&mut got, &mut members, same).is_ok(), outcome.is_ok());
        assert_eq!(bytes(&members.state), bytes(&state_members(writer.state())));
        // The IEs after a refused one may need the state that it would have set.
        if let Err(error) = outcome {
            assert_eq!(add(&mut got, &mut members, same), Err(write_fault(error)));
            break;
        }
    }
    let header = Header { ul_map_appended: uplink.is_some(), reserved: false };
    let outcome = writer.finish_with(header, 0, uplink.unwrap_or_default());
    assert_eq!(finish(&mut got, &mut members, uplink), outcome.map(drop).map_err(write_fault));
    assert_eq!(got, wanted);
}

fn write_fault(error: WriteError) -> Fault {
    match error {
        WriteError::BufferTooSmall { expected_bytes, found_bytes } => {
            ("buffer_too_small", "message_length", 0, expected_bytes, found_bytes)
        }
        WriteError::MessageSize { found } => ("buffer_too_small", "message_length", 0, found, 511),
        WriteError::Range { field, max, found } => {
            ("out_of_range", field.key(), 0, max as usize, found as usize)
        }
        _ => panic!("an IE that was read fits its state, but: {error}"),
    }
}

/// C has no members for them.
fn without_reserved_bits(mut ie: CompactIe) -> CompactIe {
    let (reserved, harq, uplink_harq) = match &mut ie {
        CompactIe::Normal(ie) => {
            (None, Some(&mut ie.harq), ie.uplink.as_mut().map(|up| &mut up.harq))
        }
        CompactIe::Safety(ie) => {
            (None, Some(&mut ie.harq), ie.uplink.as_mut().map(|up| &mut up.harq))
        }
        CompactIe::BandAmc(ie) => (Some(&mut ie.reserved), Some(&mut ie.harq), None),
        CompactIe::Diuc(ie) => (Some(&mut ie.reserved), Some(&mut ie.harq), None),
        CompactIe::ExtendedDiuc(ie) => (Some(&mut ie.reserved), Some(&mut ie.harq), None),
        CompactIe::AckBitmap(ie) => (Some(&mut ie.reserved), None, None),
        _ => (None, None, None),
    };
    reserved.into_iter().for_each(|bits| *bits = 0);
    for harq in harq.into_iter().chain(uplink_harq) {
        if let Harq::Absent { reserved } = harq {
            *reserved = 0;
        }
    }
    ie
}

/// Whatever C accepts makes a message that Rust walks to its end.
fn any_members(entry: &c::MapEntry, mut state: State) {
    let mut writer = c::MapWriter { state: state_members(state), ..c::MapWriter::default() };
    let mut buffer = [0; Message::MAX_BYTES];
    if let Err((code, ..)) = add(&mut buffer, &mut writer, entry) {
        assert!(matches!(code, "out_of_range" | "stray_field" | "reserved_value"), "{code}");
        return assert_eq!((buffer, writer.bit_len), ([0; _], 0));
    }
    let bit_len = usize::from(writer.bit_len);
    finish(&mut buffer, &mut writer, None).unwrap();
    let walk = Message::parse(&buffer).unwrap().walk(&mut state);
    assert_eq!(walk.map(|entry| entry.unwrap().bit_len).collect::<Vec<_>>(), [bit_len]);
    assert_eq!(bytes(&writer.state), bytes(&state_members(state)));
}
