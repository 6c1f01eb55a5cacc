//! The functions for one IE. Every pointer here comes from a live value of its type.

use std::ptr::null_mut;

use mimo_ie as c;
use wimax_mimo_ie::{
    Connection, Context, CqichFit, EncodeError, Encoding, Matrix, MimoIe, Mode, decode,
    decode_lenient, infer_cqich,
};

use crate::expected::{self, Fault, bytes, call, ie_fault};

#[derive(arbitrary::Arbitrary, Debug)]
pub struct Case {
    /// A connection's IEs. The last is also written into `buffer` and read back.
    earlier: Option<MimoIe>,
    ie: MimoIe,
    /// To read in, if not the IE's own.
    context: Option<Context>,
    bit_offset: u8,
    flipped_bit: Option<u8>,
    cut_to: Option<u8>,
    poke: (u8, u8),
    buffer: Vec<u8>,
}

impl Case {
    pub fn run(self) {
        let Self { ie, mut buffer, .. } = self;
        let (offset, context) = (usize::from(self.bit_offset % 32), ie.context());
        resolving(self.earlier.iter().chain([&ie]));
        encoding(&ie, &mut buffer, offset);

        let context = self.context.unwrap_or(context);
        any_members(&ie, self.poke, context);
        if let Some(bit) = self.flipped_bit
            && let Some(byte) = buffer.get_mut(usize::from(bit / 8))
        {
            *byte ^= 0x80 >> (bit % 8);
        }
        buffer.truncate(self.cut_to.map_or(usize::MAX, usize::from));
        decoding(&buffer, offset, context);
    }
}

fn encode(ie: &c::Ie, buffer: &mut [u8], offset: usize, context: Context) -> Result<usize, Fault> {
    let (start, size, context, mut bits) =
        (buffer.as_mut_ptr(), buffer.len(), expected::context(context), 0);
    call(|error| unsafe { c::mimo_ie_encode(start, size, offset, context, ie, &mut bits, error) })?;
    Ok(bits)
}

fn encoding(ie: &MimoIe, buffer: &mut [u8], offset: usize) {
    let (before, mut written) = (buffer.to_vec(), buffer.to_vec());
    let got = encode(&expected::ie(ie), &mut written, offset, ie.context());
    let wanted = ie.encode(buffer, offset, ie.context()).map_err(|error| match error {
        EncodeError::BufferTooSmall { expected_bytes, found_bytes } => {
            ("buffer_too_small", "none", 0, expected_bytes, found_bytes)
        }
        _ => panic!("an IE fits its own context"),
    });
    // Only Rust writes reserved values.
    if ie.mode().change().is_some_and(|mode| mode.matrix == Matrix::Reserved) {
        assert_eq!((got, written), (Err(("reserved_value", "matrix", 0, 0, 3)), before));
    } else if ie.has_reserved_feedback_type() {
        assert_eq!((got, written), (Err(("reserved_value", "feedback_type", 0, 0, 7)), before));
    } else {
        assert_eq!((got, &*written), (wanted, &*buffer));
    }
}

/// What C writes, Rust reads as the same members.
fn any_members(ie: &MimoIe, poke: (u8, u8), context: Context) {
    let (mut members, mut buffer) = (expected::ie(ie), [0; MimoIe::MAX_BYTES]);
    expected::poke(&mut members, poke);
    match encode(&members, &mut buffer, 0, context) {
        Ok(bits) => {
            let back = decode(&buffer, 0, context).unwrap();
            assert_eq!((bytes(&expected::ie(&back.ie)), back.bit_len), (bytes(&members), bits));
        }
        Err((code, ..)) => {
            assert!(matches!(code, "out_of_range" | "stray_field" | "reserved_value"), "{code}");
            assert_eq!(buffer, [0; _]);
        }
    }
}

fn decoding(input: &[u8], offset: usize, context: Context) {
    let (start, size, members) = (input.as_ptr(), input.len(), expected::context(context));
    let (mut ie, mut bits, mut faults) = (c::Ie::default(), 0, c::Faults::default());

    let got = call(|error| unsafe {
        c::mimo_ie_decode(start, size, offset, members, &mut ie, &mut bits, error)
    });
    let wanted = decode(input, offset, context).map_err(ie_fault);
    assert_eq!(
        got.map(|()| (bytes(&ie), bits)),
        wanted.map(|decoded| (bytes(&expected::ie(&decoded.ie)), decoded.bit_len))
    );

    let got = call(|error| unsafe {
        c::mimo_ie_decode_lenient(
            start,
            size,
            offset,
            members,
            &mut ie,
            &mut bits,
            &mut faults,
            error,
        )
    });
    let listed: Vec<_> = faults.list.iter().filter_map(expected::named).collect();
    assert_eq!(listed.len(), faults.count);
    let wanted = decode_lenient(input, offset, context).map_err(ie_fault).map(|(decoded, met)| {
        let met: Vec<_> = met.iter().copied().map(ie_fault).collect();
        (bytes(&expected::ie(&decoded.ie)), decoded.bit_len, met)
    });
    assert_eq!(got.map(|()| (bytes(&ie), bits, listed)), wanted);

    let mut fit = 0;
    let code = unsafe {
        c::mimo_ie_infer_cqich(start, size, offset, members.layout, &mut fit, null_mut())
    };
    let fits = [CqichFit::Neither, CqichFit::Clear, CqichFit::Set, CqichFit::Both];
    assert_eq!((code, fits[usize::from(fit)]), (0, infer_cqich(input, offset, context.layout)));
}

fn resolving<'a>(ies: impl Iterator<Item = &'a MimoIe>) {
    let (mut connection, mut kept) = (Connection::new(), c::Connection::default());
    for ie in ies {
        let (members, mut got) = (expected::ie(ie), c::Resolved::default());
        let outcome =
            call(|error| unsafe { c::mimo_ie_resolve(&mut kept, &members, &mut got, error) });
        let wanted = connection.resolve(ie).map_err(|problem| problem.code()).map(|resolved| {
            let mode = expected::mode(Mode {
                matrix: resolved.matrix(),
                mt: resolved.mt(),
                antenna_index: resolved.antenna_index(),
                codebook_index: resolved.codebook_index(),
                bit_loading_index: resolved.bit_loading_index(),
            });
            let row = resolved.modulations().unwrap_or_default();
            let bits = |stream: usize| row.get(stream).map_or(0, |one| one.bits_per_symbol() as u8);
            bytes(&c::Resolved {
                mode,
                spatial_rate: resolved.spatial_rate(),
                encoding: (resolved.encoding() == Encoding::Horizontal).into(),
                bits_per_symbol: std::array::from_fn(bits),
            })
        });
        assert_eq!(outcome.map(|()| bytes(&got)).map_err(|(code, ..)| code), wanted);
        assert_eq!(bytes(&kept), bytes(&connection.mode().map(expected::mode).unwrap_or_default()));
    }
}
