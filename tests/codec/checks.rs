//! What must hold for any input. The tests and the fuzz targets share this file.

use wimax_mimo_ie::raw::{RawBody, RawCqich, RawIe, RawLayer};
use wimax_mimo_ie::{
    Context, CqichFit, DecodeErrorKind, ExtraLayer, Field, LayerCoding, Layout, Matrix, MimoIe,
    decode, decode_all, decode_lenient, infer_cqich, trace,
};

/// Every way of reading `bytes` tells the same story, and what is accepted encodes back.
pub fn decoders_agree(bytes: &[u8], offset: usize, context: Context) {
    let strict = decode(bytes, offset, context);
    match decode_lenient(bytes, offset, context) {
        Ok((decoded, faults)) => {
            assert_eq!(strict, faults.first().map_or(Ok(decoded), |&fault| Err(fault)));
            round_trips(&decoded.ie, context, offset % 8, 0xa5);
        }
        // Strict decoding may have stopped sooner, at a reserved value.
        Err(fatal) => match strict.unwrap_err() {
            error if is_reserved(error.kind) => assert!(error.bit_offset < fatal.bit_offset),
            error => assert_eq!(error, fatal),
        },
    }
    if let Ok(decoded) = strict {
        let written = decoded.ie.to_bytes(context).unwrap();
        assert!(bits(&written, 0).eq(bits(bytes, offset).take(decoded.bit_len)));
        indicator_is_inferred(&written, context);
    }
    trace_shows_the_input(bytes, offset, context);
    decode_all_repeats_decode(bytes, offset, context);
}

fn trace_shows_the_input(bytes: &[u8], offset: usize, context: Context) {
    let mut next = offset;
    trace(bytes, offset, context, |read| {
        let field = bits(bytes, next).take(read.width.into());
        assert_eq!(read.bit_offset, next);
        assert_eq!(read.value, field.fold(0, |value, bit| value << 1 | u8::from(bit)));
        next += usize::from(read.width);
    });
    assert!(next - offset <= bits(bytes, offset).count());
    if let Ok(decoded) = decode(bytes, offset, context) {
        assert_eq!(next - offset, decoded.bit_len);
    }
}

fn decode_all_repeats_decode(bytes: &[u8], mut offset: usize, context: Context) {
    let mut all = decode_all(bytes, offset, context);
    while bits(bytes, offset).nth(7).is_some() {
        let expected = decode(bytes, offset, context);
        assert_eq!(all.next(), Some(expected));
        let Ok(decoded) = expected else { break };
        offset += decoded.bit_len;
    }
    assert_eq!((all.next(), all.bit_offset()), (None, offset));
}

/// `ie`, written at `offset` into a buffer of `fill`, reads back and leaves its neighbours alone.
pub fn round_trips(ie: &MimoIe, context: Context, offset: usize, fill: u8) {
    let before = vec![fill; offset / 8 + MimoIe::MAX_BYTES + 2];
    let mut buffer = before.clone();
    let bit_len = ie.encode(&mut buffer, offset, context).unwrap();

    let alone = ie.to_bytes(context).unwrap();
    let expected = bits(&before, 0).take(offset).chain(bits(&alone, 0));
    assert!(bits(&buffer, 0).eq(expected.chain(bits(&before, offset + bit_len))));

    let (decoded, faults) = decode_lenient(&buffer, offset, context).unwrap();
    assert_eq!((decoded.ie, decoded.bit_len), (*ie, bit_len));
    assert!(faults.iter().all(|fault| is_reserved(fault.kind)));

    let reserved_matrix = ie.mode().change().is_some_and(|mode| mode.matrix == Matrix::Reserved);
    let well_formed = !reserved_matrix && !ie.has_reserved_feedback_type();
    assert_eq!(decode(&buffer, offset, context).ok(), well_formed.then_some(decoded));
}

/// Any input that ends inside `ie` is `truncated`, and any such buffer is refused untouched.
pub fn truncations_are_refused(ie: &MimoIe, context: Context, offset: usize) {
    let mut whole = vec![0; offset / 8 + MimoIe::MAX_BYTES + 1];
    let bit_len = ie.encode(&mut whole, offset, context).unwrap();
    for size in 0..(offset + bit_len).div_ceil(8) {
        let found_bits = (size * 8).saturating_sub(offset) as u8;
        let (expected_bits, field, position) = match found_bits {
            0..3 => (12, Field::Type, 0),
            3..8 => (12, Field::Subtype, 3),
            8..12 => (12, Field::Length, 8),
            _ => (bit_len as u8, Field::Length, 8),
        };
        let error = decode(&whole[..size], offset, context).unwrap_err();
        assert_eq!(error.kind, DecodeErrorKind::Truncated { expected_bits, found_bits });
        assert_eq!((error.field, error.bit_offset), (field, offset + position));
        assert_eq!(decode_lenient(&whole[..size], offset, context), Err(error));

        let mut short = vec![0x5a; size];
        assert!(ie.encode(&mut short, offset, context).is_err());
        assert_eq!(short, vec![0x5a; size]);
    }
}

/// For a well-framed IE, only its own indicator fits, or both do and differ by a CQICH_Num of 0.
pub fn indicator_is_inferred(bytes: &[u8], context: Context) {
    let read = |cqich_indicator| {
        decode_lenient(bytes, 0, Context { cqich_indicator, ..context }).unwrap().0.ie
    };
    match infer_cqich(bytes, 0, context.layout) {
        CqichFit::Clear => assert!(!context.cqich_indicator),
        CqichFit::Set => assert!(context.cqich_indicator),
        CqichFit::Both => {
            let mode = read(false).mode();
            assert_eq!(Ok(read(false)), MimoIe::from_parts(mode, &[], None));
            assert_eq!(Ok(read(true)), MimoIe::from_parts(mode, &[], Some(&[])));
        }
        CqichFit::Neither => panic!("no indicator fits {bytes:02x?}"),
    }
}

/// The typed decoder accepts exactly the raw fields that obey the table, with the same values.
pub fn raw_reads_the_same(bytes: &[u8], offset: usize, context: Context) {
    let raw = RawIe::read(bytes, offset, context).ok();
    let typed = decode(bytes, offset, context).ok().map(|decoded| to_raw(&decoded.ie, context));
    assert_eq!(typed, raw.filter(obeys_the_table));

    // Even a malformed IE goes through the raw view unchanged.
    if let Some(raw) = raw {
        let written = write_raw(&raw, context);
        assert!(bits(&written, 0).eq(bits(bytes, offset).take(written.len() * 8)));
    }
}

/// Both views write the same bytes for `ie`.
pub fn raw_writes_the_same(ie: &MimoIe, context: Context) {
    assert_eq!(write_raw(&to_raw(ie, context), context), *ie.to_bytes(context).unwrap());
}

fn obeys_the_table(raw: &RawIe) -> bool {
    let channels = [raw.body.cqich_1, raw.body.cqich_2, raw.body.cqich_3];
    (raw.ie_type, raw.subtype, raw.length, raw.padding) == (7, 1, raw.body.correct_length(), 0)
        && raw.body.matrix != Some(3)
        && channels.iter().flatten().all(|cqich| cqich.feedback_type != 7)
}

fn write_raw(raw: &RawIe, context: Context) -> Vec<u8> {
    let mut buffer = [0xff; MimoIe::MAX_BYTES];
    let size = raw.write(&mut buffer, context).unwrap();
    buffer[..size].to_vec()
}

fn to_raw(ie: &MimoIe, context: Context) -> RawIe {
    let (flags, mode) = (ie.flags(), ie.mode().change());
    let layer = |place: usize| ie.extra_layers().get(place).map(to_raw_layer);
    let cqich = |place: usize| {
        ie.extra_cqich()?.get(place).map(|cqich| RawCqich {
            feedback_type: cqich.feedback_type.code(),
            allocation_index: cqich.allocation_index.get(),
            usage: cqich.usage.code(),
        })
    };
    let mut body = RawBody::default();
    body.mode_change = mode.is_some();
    body.antenna_grouping_selection = flags.antenna_grouping_selection;
    body.codebook_precoding = flags.codebook_precoding;
    body.adaptive_bit_loading =
        (context.layout == Layout::Abl).then_some(flags.adaptive_bit_loading);
    body.n_layer = ie.layers() - 1;
    body.matrix = mode.map(|mode| mode.matrix.code());
    body.mt = mode.map(|mode| mode.mt.get() - 1);
    body.antenna_index = mode.and_then(|mode| Some(mode.antenna_index?.get()));
    body.codebook_index = mode.and_then(|mode| Some(mode.codebook_index?.get()));
    body.bit_loading_index = mode.and_then(|mode| Some(mode.bit_loading_index?.get()));
    body.layer_2 = layer(0);
    body.layer_3 = layer(1);
    body.layer_4 = layer(2);
    body.cqich_num = ie.extra_cqich().map(|channels| channels.len() as u8);
    body.cqich_1 = cqich(0);
    body.cqich_2 = cqich(1);
    body.cqich_3 = cqich(2);
    RawIe { ie_type: 7, subtype: 1, length: body.correct_length(), body, padding: 0 }
}

fn to_raw_layer(layer: &ExtraLayer) -> RawLayer {
    RawLayer {
        nep_or_diuc: match layer.coding {
            LayerCoding::Nep(nep) => nep.get(),
            LayerCoding::Diuc(diuc) => diuc.get(),
        },
        cqich_allocation_index: layer.cqich_allocation_index.map(|index| index.get()),
    }
}

fn is_reserved(kind: DecodeErrorKind) -> bool {
    matches!(kind, DecodeErrorKind::ReservedValue { .. })
}

fn bits(bytes: &[u8], offset: usize) -> impl Iterator<Item = bool> {
    (offset..bytes.len() * 8).map(|at| bytes[at / 8] & (0x80 >> (at % 8)) != 0)
}
