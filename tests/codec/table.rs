//! Table 101b as data, sharing no widths or logic with the crate.

use wimax_mimo_ie::{Context, Field, HarqMode, Layout};

pub fn contexts() -> Vec<Context> {
    let mut contexts = Vec::new();
    for layout in [Layout::Abl, Layout::Baseline] {
        for harq_mode in [HarqMode::CtcIr, HarqMode::Chase] {
            for cqich_indicator in [false, true] {
                contexts.push(Context { layout, harq_mode, cqich_indicator });
            }
        }
    }
    contexts
}

/// A field, and the values that a well-formed IE of one shape may give it.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub field: Field,
    pub width: u8,
    pub least: u8,
    pub greatest: u8,
}

impl Row {
    fn fixed(field: Field, width: u8, value: u8) -> Self {
        Self { field, width, least: value, greatest: value }
    }

    fn free(field: Field, width: u8) -> Self {
        Self { field, width, least: 0, greatest: (1 << width) - 1 }
    }

    fn last_code_reserved(field: Field, width: u8) -> Self {
        Self { field, width, least: 0, greatest: (1 << width) - 2 }
    }

    pub fn choices(&self) -> u8 {
        self.greatest - self.least + 1
    }
}

/// One choice of the flags and counts that decide which fields an IE has.
#[derive(Clone, Debug)]
pub struct Shape {
    pub context: Context,
    pub extra_layers: u8,
    pub extra_cqich: u8,
    pub length: u8,
    pub rows: Vec<Row>,
}

impl Shape {
    pub fn all() -> Vec<Self> {
        contexts().into_iter().flat_map(Self::all_in).collect()
    }

    pub fn all_in(context: Context) -> Vec<Self> {
        let flag_sets = if context.layout == Layout::Abl { 16 } else { 8 };
        let most_cqich = if context.cqich_indicator { 3 } else { 0 };
        let mut shapes = Vec::new();
        for flags in 0..flag_sets {
            let flags = [0, 1, 2, 3].map(|place| flags >> place & 1);
            for extra_layers in 0..=3 {
                for extra_cqich in 0..=most_cqich {
                    shapes.push(Self::new(context, flags, extra_layers, extra_cqich));
                }
            }
        }
        shapes
    }

    fn new(context: Context, flags: [u8; 4], extra_layers: u8, extra_cqich: u8) -> Self {
        let [change, antenna, codebook, loading] = flags;
        let mut body = vec![
            Row::fixed(Field::ModeChange, 1, change),
            Row::fixed(Field::AntennaGroupingSelection, 1, antenna),
            Row::fixed(Field::CodebookPrecoding, 1, codebook),
        ];
        if context.layout == Layout::Abl {
            body.push(Row::fixed(Field::AdaptiveBitLoading, 1, loading));
        }
        body.push(Row::fixed(Field::Layers, 2, extra_layers));
        if change == 1 {
            body.extend([Row::last_code_reserved(Field::Matrix, 2), Row::free(Field::Mt, 2)]);
            body.extend((antenna == 1).then(|| Row::free(Field::AntennaIndex, 4)));
            body.extend((codebook == 1).then(|| Row::free(Field::CodebookIndex, 6)));
            body.extend((loading == 1).then(|| Row::free(Field::BitLoadingIndex, 4)));
        }
        for _ in 0..extra_layers {
            body.push(match context.harq_mode {
                HarqMode::CtcIr => Row::free(Field::Nep, 4),
                HarqMode::Chase => Row::free(Field::Diuc, 4),
            });
            body.extend(context.cqich_indicator.then(|| Row::free(Field::CqichAllocationIndex, 6)));
        }
        body.extend(context.cqich_indicator.then(|| Row::fixed(Field::CqichNum, 2, extra_cqich)));
        for _ in 0..extra_cqich {
            body.push(Row::last_code_reserved(Field::FeedbackType, 3));
            body.extend([Row::free(Field::AllocationIndex, 6), Row::free(Field::Usage, 2)]);
        }

        let bits = 12 + body.iter().map(|row| row.width).sum::<u8>();
        let length = bits.div_ceil(8);
        let mut rows = vec![
            Row::fixed(Field::Type, 3, 7),
            Row::fixed(Field::Subtype, 5, 1),
            Row::fixed(Field::Length, 4, length),
        ];
        rows.extend(body);
        rows.extend((length * 8 > bits).then(|| Row::fixed(Field::Padding, length * 8 - bits, 0)));
        Self { context, extra_layers, extra_cqich, length, rows }
    }

    /// How many well-formed IEs have this shape.
    pub fn count(&self) -> u128 {
        self.rows.iter().map(|row| u128::from(row.choices())).product()
    }

    /// The IE whose fields have the values that `value` gives.
    pub fn write(&self, mut value: impl FnMut(&Row) -> u8) -> Vec<u8> {
        let bits = self.rows.iter().fold(0, |bits, row| bits << row.width | u128::from(value(row)));
        bits.to_be_bytes()[16 - usize::from(self.length)..].to_vec()
    }
}
