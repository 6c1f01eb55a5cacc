//! What an IE means, alone and on a connection.

use wimax_mimo_ie::{
    BitLoadingIndex, Connection, Encoding, ExtraLayer, Field, Flags, LayerCoding, Matrix, MimoIe,
    Mode, ModeSignal, Mt, Nep, Problem,
};

fn unchecked(matrix: Matrix, mt: u8, layers: u8, index: Option<u8>) -> MimoIe {
    let mode = Mode {
        matrix,
        mt: Mt::new(mt).unwrap(),
        antenna_index: None,
        codebook_index: None,
        bit_loading_index: index.map(|index| BitLoadingIndex::new(index).unwrap()),
    };
    let coding = LayerCoding::Nep(Nep::new(3).unwrap());
    let extra = vec![ExtraLayer { coding, cqich_allocation_index: None }; usize::from(layers - 1)];
    MimoIe::from_parts(ModeSignal::Change(mode), &extra, None).unwrap()
}

/// The spatial rate and encoding, or the problem's code.
fn meaning(
    matrix: Matrix,
    mt: u8,
    layers: u8,
    index: Option<u8>,
) -> Result<(u8, Encoding), &'static str> {
    let rate = match matrix {
        Matrix::A => 1,
        Matrix::B if mt == 1 => return Err("matrix_streams"),
        Matrix::B => 2,
        Matrix::C => mt,
        Matrix::Reserved => return Err("reserved_value"),
    };
    if !matches!((rate, layers), (_, 1) | (2, 2) | (3, 3) | (4, 2 | 4)) {
        return Err("layer_count");
    }
    match (index.unwrap_or(0), rate) {
        (0, _) if layers > 1 => Ok((rate, Encoding::Horizontal)),
        (0, _) | (1..=3, 2) | (4..=8, 3) | (9..=15, 4) => Ok((rate, Encoding::Vertical)),
        _ => Err("loading_mismatch"),
    }
}

#[test]
fn every_mode_resolves_or_gives_its_first_problem() {
    for matrix in [Matrix::A, Matrix::B, Matrix::C, Matrix::Reserved] {
        for (mt, layers) in (1..=4).flat_map(|mt| (1..=4).map(move |layers| (mt, layers))) {
            for index in (0..=15).map(Some).chain([None]) {
                let ie = unchecked(matrix, mt, layers, index);
                let found = ie.resolve().map(|mode| (mode.spatial_rate(), mode.encoding()));
                assert_eq!(found.map_err(Problem::code), meaning(matrix, mt, layers, index));
            }
        }
    }
}

#[test]
fn only_a_resolved_mode_change_is_remembered() {
    let first = MimoIe::change_mode(Matrix::C, 2).codebook_index(5).build().unwrap();
    let no_flags = MimoIe::keep_mode(Flags::default()).build().unwrap();
    let mut connection = Connection::new();
    assert_eq!(connection.resolve(&no_flags), Err(Problem::NoPreviousMode));
    assert_eq!(connection.mode(), None);

    connection.resolve(&first).unwrap();
    assert_eq!(connection.resolve(&no_flags).unwrap().codebook_index(), None);
    assert!(connection.resolve(&unchecked(Matrix::Reserved, 2, 1, None)).is_err());
    assert_eq!(connection.mode(), first.mode().change());
}

#[test]
fn a_kept_mode_has_the_layers_of_its_own_ie() {
    let mut connection = Connection::new();
    connection.resolve(&unchecked(Matrix::C, 4, 4, None)).unwrap();
    let again = MimoIe::keep_mode(Flags::default()).nep_layer(7).build().unwrap();
    assert_eq!(connection.resolve(&again).unwrap().extra_layers(), again.extra_layers());
}

#[test]
fn a_missing_earlier_index_is_named() {
    let none = Flags::default();
    let mut connection = Connection::new();
    connection.resolve(&unchecked(Matrix::A, 2, 1, None)).unwrap();
    for (flags, index) in [
        (Flags { antenna_grouping_selection: true, ..none }, Field::AntennaIndex),
        (Flags { codebook_precoding: true, ..none }, Field::CodebookIndex),
        (Flags { adaptive_bit_loading: true, ..none }, Field::BitLoadingIndex),
    ] {
        let ie = MimoIe::keep_mode(flags).build().unwrap();
        assert_eq!(connection.resolve(&ie), Err(Problem::NoPreviousIndex { index }));
    }
}

#[test]
fn a_connection_is_restored_from_its_mode() {
    let mut connection = Connection::new();
    connection
        .resolve(&MimoIe::change_mode(Matrix::B, 2).codebook_index(5).build().unwrap())
        .unwrap();
    assert_eq!(Connection::with_mode(connection.mode().unwrap()), connection);
}

#[test]
fn the_loading_index_is_given_as_it_was_sent() {
    let resolved = unchecked(Matrix::B, 2, 1, Some(2)).resolve().unwrap();
    assert_eq!(resolved.bit_loading_index(), BitLoadingIndex::new(2).ok());
}
