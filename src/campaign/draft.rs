//! An IE under construction, in the raw view. Neither the typed encoder nor the decoder has a part
//! in it, so that the cases built here can be held against them.

use crate::raw::{RawBody, RawIe};
use crate::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Context, CqichUsage, Diuc,
    ExtraCqich, ExtraLayer, FeedbackType, Field, Flags, HarqMode, LayerCoding, Layout, Matrix,
    MimoIe, Mode, ModeSignal, Mt, Nep,
};

const MOST_NUMBERS: usize = 22;

#[derive(Clone, Copy, Debug)]
pub(super) struct Draft {
    pub raw: RawIe,
    pub context: Context,
}

/// A field between the flags and the padding.
pub(super) struct Number<'a> {
    pub field: Field,
    pub bit_offset: usize,
    pub width: usize,
    pub value: &'a mut u8,
}

impl Draft {
    /// The well-framed IE with the flags and counts of `body`. A field that they or the context
    /// call for is added as 0, and one that they rule out is dropped.
    pub fn new(mut body: RawBody, context: Context) -> Self {
        fn present_if<T: Copy + Default>(field: &mut Option<T>, present: bool) {
            *field = present.then(|| field.unwrap_or_default());
        }
        present_if(&mut body.adaptive_bit_loading, context.layout == Layout::Abl);
        let change = body.mode_change;
        present_if(&mut body.matrix, change);
        present_if(&mut body.mt, change);
        present_if(&mut body.antenna_index, change && body.antenna_grouping_selection);
        present_if(&mut body.codebook_index, change && body.codebook_precoding);
        present_if(&mut body.bit_loading_index, change && body.adaptive_bit_loading == Some(true));
        for (turn, layer) in (1..).zip([&mut body.layer_2, &mut body.layer_3, &mut body.layer_4]) {
            present_if(layer, body.n_layer >= turn);
            if let Some(layer) = layer {
                present_if(&mut layer.cqich_allocation_index, context.cqich_indicator);
            }
        }
        present_if(&mut body.cqich_num, context.cqich_indicator);
        for (turn, cqich) in (1..).zip([&mut body.cqich_1, &mut body.cqich_2, &mut body.cqich_3]) {
            present_if(cqich, body.cqich_num >= Some(turn));
        }
        let length = body.correct_length();
        Self { raw: RawIe { ie_type: 7, subtype: 1, length, body, padding: 0 }, context }
    }

    /// In wire order.
    pub fn numbers(&mut self) -> Vec<Number<'_>> {
        let body = &mut self.raw.body;
        let coding = match self.context.harq_mode {
            HarqMode::CtcIr => Field::Nep,
            HarqMode::Chase => Field::Diuc,
        };
        let mut numbers = Vec::with_capacity(MOST_NUMBERS);
        let mut bit_offset = 15 + usize::from(body.adaptive_bit_loading.is_some());
        let mut add = |field, width, value| {
            if let Some(value) = value {
                numbers.push(Number { field, bit_offset, width, value });
                bit_offset += width;
            }
        };
        add(Field::Layers, 2, Some(&mut body.n_layer));
        add(Field::Matrix, 2, body.matrix.as_mut());
        add(Field::Mt, 2, body.mt.as_mut());
        add(Field::AntennaIndex, 4, body.antenna_index.as_mut());
        add(Field::CodebookIndex, 6, body.codebook_index.as_mut());
        add(Field::BitLoadingIndex, 4, body.bit_loading_index.as_mut());
        for layer in [&mut body.layer_2, &mut body.layer_3, &mut body.layer_4].into_iter().flatten()
        {
            add(coding, 4, Some(&mut layer.nep_or_diuc));
            add(Field::CqichAllocationIndex, 6, layer.cqich_allocation_index.as_mut());
        }
        add(Field::CqichNum, 2, body.cqich_num.as_mut());
        for cqich in [&mut body.cqich_1, &mut body.cqich_2, &mut body.cqich_3].into_iter().flatten()
        {
            add(Field::FeedbackType, 3, Some(&mut cqich.feedback_type));
            add(Field::AllocationIndex, 6, Some(&mut cqich.allocation_index));
            add(Field::Usage, 2, Some(&mut cqich.usage));
        }
        numbers
    }

    /// The fields and the padding, whatever Length says.
    pub fn bytes(&self) -> Vec<u8> {
        let mut buffer = [0; MimoIe::MAX_BYTES];
        let size = self.raw.write(&mut buffer, self.context).expect("each value fits its field");
        buffer[..size].to_vec()
    }

    /// The same values as a typed IE.
    pub fn typed(&self) -> MimoIe {
        self.try_typed().expect("the fields follow the flags, and each value fits its field")
    }

    fn try_typed(&self) -> Option<MimoIe> {
        let body = &self.raw.body;
        let mode = match body.mode_change {
            true => ModeSignal::Change(Mode {
                matrix: Matrix::from_code(body.matrix?)?,
                mt: Mt::new(body.mt? + 1).ok()?,
                antenna_index: body.antenna_index.map(AntennaIndex::new).transpose().ok()?,
                codebook_index: body.codebook_index.map(CodebookIndex::new).transpose().ok()?,
                bit_loading_index: (body.bit_loading_index.map(BitLoadingIndex::new).transpose())
                    .ok()?,
            }),
            false => ModeSignal::Keep(Flags {
                antenna_grouping_selection: body.antenna_grouping_selection,
                codebook_precoding: body.codebook_precoding,
                adaptive_bit_loading: body.adaptive_bit_loading == Some(true),
            }),
        };
        let mut layers = Vec::new();
        for layer in [body.layer_2, body.layer_3, body.layer_4].into_iter().flatten() {
            let coding = match self.context.harq_mode {
                HarqMode::CtcIr => LayerCoding::Nep(Nep::new(layer.nep_or_diuc).ok()?),
                HarqMode::Chase => LayerCoding::Diuc(Diuc::new(layer.nep_or_diuc).ok()?),
            };
            let index = layer.cqich_allocation_index.map(AllocationIndex::new).transpose().ok()?;
            layers.push(ExtraLayer { coding, cqich_allocation_index: index });
        }
        let mut channels = Vec::new();
        for cqich in [body.cqich_1, body.cqich_2, body.cqich_3].into_iter().flatten() {
            channels.push(ExtraCqich {
                feedback_type: FeedbackType::from_code(cqich.feedback_type)?,
                allocation_index: AllocationIndex::new(cqich.allocation_index).ok()?,
                usage: CqichUsage::from_code(cqich.usage)?,
            });
        }
        MimoIe::from_parts(mode, &layers, body.cqich_num.map(|_| &channels[..])).ok()
    }
}
