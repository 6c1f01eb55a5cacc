//! The space-time matrices, as they are printed.
//!
//! A row is an output and a column a tone. `s` and `c` number a block's symbols stream after
//! stream; `a` and `b` number those of streams 1 and 2; `*` conjugates.

use crate::{Matrix, Mt};

/// One variant of one matrix, up to a common scale.
pub(super) struct Table {
    pub rows: &'static [&'static str],
    /// Output n sends row `order[n]`, counting rows from 1.
    pub order: [usize; 4],
    /// The relative power of each row.
    pub powers: [f64; 4],
    /// Whether the entries are rotated symbols that have exchanged their imaginary parts.
    pub coordinate_interleaved: bool,
}

impl Table {
    const fn new(rows: &'static [&'static str]) -> Self {
        Self { rows, order: [1, 2, 3, 4], powers: [1.0; 4], coordinate_interleaved: false }
    }

    const fn coordinate_interleaved(rows: &'static [&'static str]) -> Self {
        Self { coordinate_interleaved: true, ..Self::new(rows) }
    }

    const fn in_order(self, order: [usize; 4]) -> Self {
        Self { order, ..self }
    }
}

const MULTIPLEXING: [Table; 4] = [
    Table::new(&["s1"]),
    Table::new(&["s1", "s2"]),
    Table::new(&["s1", "s2", "s3"]),
    Table::new(&["s1", "s2", "s3", "s4"]),
];

#[rustfmt::skip]
const A2: Table = Table::new(&[
    "s1 -s2*",
    "s2  s1*",
]);

#[rustfmt::skip]
const A3: [Table; 3] = [
    Table::coordinate_interleaved(&[
        "c1 -c2*  0   0  ",
        "c2  c1*  c3 -c4*",
        "0   0    c4  c3*",
    ]),
    Table::coordinate_interleaved(&[
        "c1 -c2*  c3 -c4*",
        "c2  c1*  0   0  ",
        "0   0    c4  c3*",
    ]),
    Table::coordinate_interleaved(&[
        "c1 -c2*  0   0  ",
        "0   0    c3 -c4*",
        "c2  c1*  c4  c3*",
    ]),
];

#[rustfmt::skip]
const A4: Table = Table::new(&[
    "s1 -s2*  0   0  ",
    "s2  s1*  0   0  ",
    "0   0    s3 -s4*",
    "0   0    s4  s3*",
]);

#[rustfmt::skip]
const B3: Table = Table {
    powers: [0.75, 0.75, 1.5, 0.0],
    ..Table::coordinate_interleaved(&[
        "c1 -c2*  c5 -c6*",
        "c2  c1*  c6  c5*",
        "c7 -c8*  c3 -c4*",
    ])
};

#[rustfmt::skip]
const B4: Table = Table::new(&[
    "a1 -a2*  a3 -a4*",
    "a2  a1*  a4  a3*",
    "b1 -b2*  b3 -b4*",
    "b2  b1*  b4  b3*",
]);

#[rustfmt::skip]
pub(super) const TWO_STREAM_ALAMOUTI: Table = Table::new(&[
    " a1  a2 ",
    " b1  b2 ",
    "-a2* a1*",
    "-b2* b1*",
]);

/// The matrix's variants, in the order of the antenna index. Empty if there is no such matrix.
pub(super) fn variants(matrix: Matrix, mt: Mt) -> &'static [Table] {
    const A4_VARIANTS: [Table; 3] = [A4, A4.in_order([1, 3, 2, 4]), A4.in_order([1, 3, 4, 2])];
    const B3_VARIANTS: [Table; 3] = [B3, B3.in_order([2, 3, 1, 4]), B3.in_order([3, 1, 2, 4])];
    const B4_VARIANTS: [Table; 6] = [
        B4,
        B4.in_order([1, 2, 4, 3]),
        B4.in_order([1, 3, 2, 4]),
        B4.in_order([1, 4, 2, 3]),
        B4.in_order([1, 3, 4, 2]),
        B4.in_order([1, 4, 3, 2]),
    ];
    match (matrix, usize::from(mt.get())) {
        (Matrix::C, mt) | (Matrix::A, mt @ 1) | (Matrix::B, mt @ 2) => &MULTIPLEXING[mt - 1..mt],
        (Matrix::A, 2) => &[A2],
        (Matrix::A, 3) => &A3,
        (Matrix::A, 4) => &A4_VARIANTS,
        (Matrix::B, 3) => &B3_VARIANTS,
        (Matrix::B, 4) => &B4_VARIANTS,
        _ => &[],
    }
}

/// A non-zero entry of a table.
pub(super) struct Entry {
    /// The symbol's place in the block, from 0.
    pub symbol: usize,
    pub negated: bool,
    pub conjugated: bool,
}

/// Reads a row. `None` is a silent tone.
pub(super) fn entries(row: &str) -> Vec<Option<Entry>> {
    // Each stream gives a block as many symbols as the block has tones.
    let tones = row.split_whitespace().count();
    let entry = |text: &str| {
        let &[letter, digit] = text.trim_matches(['-', '*']).as_bytes() else { return None };
        Some(Entry {
            symbol: usize::from(digit - b'1') + if letter == b'b' { tones } else { 0 },
            negated: text.starts_with('-'),
            conjugated: text.ends_with('*'),
        })
    };
    row.split_whitespace().map(entry).collect()
}
