//! Well-formed IEs of every shape, with every value in every field.

use super::draft::Draft;
use super::random::{Decks, Purpose, Random};
use crate::raw::RawBody;
use crate::{Context, FeedbackType, Field, Layout, Matrix};

/// IEs in pairs: a Mode Change that resolves, then the same shape with Mode Change = 0. Read in
/// order as one connection, all of them resolve.
#[derive(Clone, Debug)]
pub(super) struct ValidIes {
    /// A Mode Change for each context, set of flags, N_layer and CQICH_Num.
    shapes: Vec<Draft>,
    decks: Decks<Deck>,
    second_of_pair: Option<Draft>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Deck {
    Shapes,
    /// Matrix, Mt and the loading index have to suit each other and the layers.
    Modes {
        n_layer: u8,
        loaded: bool,
    },
    /// Each turn of a loop has a deck of its own.
    Values {
        field: Field,
        turn: usize,
    },
}

impl ValidIes {
    pub fn new(contexts: impl Iterator<Item = Context>, seed: u64) -> Self {
        let mut shapes = Vec::new();
        for context in contexts {
            let flag_sets = if context.layout == Layout::Abl { 8 } else { 4 };
            let cqich_nums = if context.cqich_indicator { 4 } else { 1 };
            for shape in 0..flag_sets * cqich_nums * 4 {
                let (n_layer, flags) = (shape % 4, shape / 4 % flag_sets);
                let body = RawBody {
                    mode_change: true,
                    antenna_grouping_selection: flags & 1 != 0,
                    codebook_precoding: flags & 2 != 0,
                    adaptive_bit_loading: Some(flags & 4 != 0),
                    n_layer,
                    cqich_num: Some(shape / 4 / flag_sets),
                    ..RawBody::default()
                };
                shapes.push(Draft::new(body, context));
            }
        }
        Self { shapes, decks: Decks::new(Random::new(seed, Purpose::Values)), second_of_pair: None }
    }

    pub fn draw(&mut self) -> Draft {
        let mut draft = self.second_of_pair.take().unwrap_or_else(|| self.start_pair());
        let mut earlier = Vec::new();
        for number in draft.numbers() {
            let field = number.field;
            let values = match field {
                Field::Layers | Field::CqichNum => continue,
                Field::Matrix | Field::Mt | Field::BitLoadingIndex => continue,
                Field::FeedbackType => FeedbackType::Reserved.code().into(),
                _ => 1 << number.width,
            };
            let turn = earlier.iter().filter(|&&other| other == field).count();
            *number.value = self.decks.draw(Deck::Values { field, turn }, values) as u8;
            earlier.push(field);
        }
        draft
    }

    fn start_pair(&mut self) -> Draft {
        let mut draft = self.shapes[self.decks.draw(Deck::Shapes, self.shapes.len())];
        let keep = RawBody { mode_change: false, ..draft.raw.body };
        self.second_of_pair = Some(Draft::new(keep, draft.context));

        let (n_layer, loaded) = (keep.n_layer, keep.bit_loading_index.is_some());
        let modes = usize::from(Matrix::Reserved.code()) * 4 * if loaded { 16 } else { 1 };
        // Matrix C with as many outputs as layers always resolves, so this ends.
        loop {
            let mode = self.decks.draw(Deck::Modes { n_layer, loaded }, modes) as u8;
            let body = &mut draft.raw.body;
            (body.mt, body.matrix) = (Some(mode % 4), Some(mode / 4 % 3));
            body.bit_loading_index = loaded.then_some(mode / 12);
            if draft.typed().resolve().is_ok() {
                return draft;
            }
        }
    }
}
