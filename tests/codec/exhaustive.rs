//! Claims small enough to prove by trying every case.

use wimax_mimo_ie::{Context, CqichFit, Field, MimoIe, decode, infer_cqich, trace};

use crate::checks;
use crate::table::{Shape, contexts};

/// Decodes every input of `SIZE` bytes that starts with E1, and counts those accepted.
fn accepted<const SIZE: usize>(context: Context) -> u128 {
    let mut count = 0;
    for rest in 0..1u32 << (8 * (SIZE - 1)) {
        let mut input = [0xe1; SIZE];
        input[1..].copy_from_slice(&rest.to_le_bytes()[..SIZE - 1]);
        if let Ok(decoded) = decode(&input, 0, context) {
            assert_eq!(*decoded.ie.to_bytes(context).unwrap(), input[..decoded.bit_len / 8]);
            count += 1;
        }
    }
    count
}

#[test]
fn short_inputs_are_accepted_as_the_table_counts_and_encode_back() {
    for context in contexts() {
        let shapes = Shape::all_in(context);
        let ies_of = |length| -> u128 {
            shapes.iter().filter(|shape| shape.length == length).map(Shape::count).sum()
        };
        assert_eq!(accepted::<3>(context), ies_of(3), "{context:?}");
        // Any byte may follow a 3-byte IE.
        assert_eq!(accepted::<4>(context), ies_of(4) + 256 * ies_of(3), "{context:?}");
    }
}

#[test]
fn an_ie_has_3_to_13_bytes() {
    let lengths = || Shape::all().into_iter().map(|shape| usize::from(shape.length));
    assert_eq!((lengths().min(), lengths().max()), (Some(3), Some(MimoIe::MAX_BYTES)));
}

#[test]
fn every_shape_is_traced_row_by_row_and_encodes_back() {
    for shape in Shape::all() {
        let input = shape.write(|row| row.greatest);
        let mut traced = Vec::new();
        trace(&input, 0, shape.context, |read| traced.push((read.field, read.width, read.value)));
        let rows = shape.rows.iter().map(|row| (row.field, row.width, row.greatest));
        assert_eq!(traced, Vec::from_iter(rows));

        let ie = decode(&input, 0, shape.context).unwrap().ie;
        assert_eq!(*ie.to_bytes(shape.context).unwrap(), input);
        checks::raw_writes_the_same(&ie, shape.context);
        checks::truncations_are_refused(&ie, shape.context, 4);
    }
}

/// The proof, on the table alone. Two readings of the same bytes agree up to N_layer and in Length,
/// so it is enough to compare all pairs of shapes that do.
#[test]
fn only_a_cqich_num_of_0_can_hide_in_the_padding() {
    let common_start = |shape: &Shape| -> Vec<u8> {
        let rows = shape.rows.iter().take_while(|row| row.field != Field::Layers);
        rows.map(|row| row.least).chain([shape.extra_layers]).collect()
    };
    for shape in Shape::all() {
        let indicator = shape.context.cqich_indicator;
        let mut rivals = Shape::all_in(Context { cqich_indicator: !indicator, ..shape.context });
        rivals.retain(|rival| common_start(rival) == common_start(&shape));
        for either in rivals.iter().flat_map(|rival| [rival, &shape]) {
            assert_eq!((either.extra_layers, either.extra_cqich), (0, 0));
        }

        let expected = match (rivals.is_empty(), indicator) {
            (false, _) => CqichFit::Both,
            (true, true) => CqichFit::Set,
            (true, false) => CqichFit::Clear,
        };
        for input in [shape.write(|row| row.least), shape.write(|row| row.greatest)] {
            assert_eq!(infer_cqich(&input, 0, shape.context.layout), expected, "{shape:?}");
            checks::indicator_is_inferred(&input, shape.context);
        }
    }
}
