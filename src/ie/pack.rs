//! An IE's values as bits: the mirror of `unpack`.
//!
//! The IEs of a map differ in shape, and each wrong guess at a branch costs as much as a dozen
//! fields. So optional fields and all three places of a list are written, and then taken back.

use super::field::{EXTENSION_TYPE, HEADER_BITS, MIMO_SUBTYPE};
use super::list::Filler;
use super::value::UpToThree;
use super::{
    Context, ExtraCqich, ExtraLayer, Field, LayerCoding, Layout, MimoIe, Mode, ModeSignal,
};

/// The IE's bits, the first on top, and their number with padding. The IE must fit the context.
#[inline(always)]
pub(super) fn pack(ie: &MimoIe, context: Context) -> (u128, u8) {
    let mut body = Fields::default();
    if let ModeSignal::Change(mode) = &ie.mode {
        body.flags(true, ie, context.layout);
        body.mode(mode);
    } else {
        body.flags(false, ie, context.layout);
    }

    let mut channels = Fields::default();
    if let Some(extra_cqich) = &ie.extra_cqich {
        body.list(&ie.extra_layers, |fields, layer| fields.layer(layer, true));
        channels.put(Field::CqichNum, extra_cqich.parts().0);
        channels.list(extra_cqich, Fields::cqich);
    } else {
        body.list(&ie.extra_layers, |fields, layer| fields.layer(layer, false));
    }

    let body_end = HEADER_BITS + body.len;
    let length = (body_end + channels.len).div_ceil(8);
    let mut header = Fields::default();
    header.put(Field::Type, EXTENSION_TYPE);
    header.put(Field::Subtype, MIMO_SUBTYPE);
    header.put(Field::Length, length);
    (header.at(0) + body.at(HEADER_BITS) + channels.at(body_end), 8 * length)
}

/// Collects up to 64 bits, field by field.
#[derive(Default)]
struct Fields {
    /// The last field at the bottom.
    bits: u64,
    len: u8,
}

impl Fields {
    fn flags(&mut self, mode_change: bool, ie: &MimoIe, layout: Layout) {
        let flags = ie.flags();
        self.put(Field::ModeChange, mode_change.into());
        self.put(Field::AntennaGroupingSelection, flags.antenna_grouping_selection.into());
        self.put(Field::CodebookPrecoding, flags.codebook_precoding.into());
        let loading = (layout == Layout::Abl).then_some(flags.adaptive_bit_loading.into());
        self.put_if(Field::AdaptiveBitLoading, loading);
        self.put(Field::Layers, ie.extra_layers.parts().0);
    }

    fn mode(&mut self, mode: &Mode) {
        self.put(Field::Matrix, mode.matrix.code());
        self.put(Field::Mt, mode.mt.code());
        self.put_if(Field::AntennaIndex, mode.antenna_index.map(|index| index.code()));
        self.put_if(Field::CodebookIndex, mode.codebook_index.map(|index| index.code()));
        self.put_if(Field::BitLoadingIndex, mode.bit_loading_index.map(|index| index.code()));
    }

    fn layer(&mut self, layer: &ExtraLayer, cqich_indicator: bool) {
        match layer.coding {
            LayerCoding::Nep(nep) => self.put(Field::Nep, nep.code()),
            LayerCoding::Diuc(diuc) => self.put(Field::Diuc, diuc.code()),
        }
        if cqich_indicator {
            let index = layer.cqich_allocation_index.map_or(0, |index| index.code());
            self.put(Field::CqichAllocationIndex, index);
        }
    }

    fn cqich(&mut self, cqich: &ExtraCqich) {
        self.put(Field::FeedbackType, cqich.feedback_type.code());
        self.put(Field::AllocationIndex, cqich.allocation_index.code());
        self.put(Field::Usage, cqich.usage.code());
    }

    fn list<T: Filler>(&mut self, list: &UpToThree<T>, write: impl Fn(&mut Self, &T)) {
        let ((count, places), start) = (list.parts(), self.len);
        places.iter().for_each(|item| write(self, item));
        self.take_back((3 - count) * ((self.len - start) / 3));
    }

    fn put_if(&mut self, field: Field, value: Option<u8>) {
        self.put(field, value.unwrap_or(0));
        self.take_back(u8::from(value.is_none()) * field.width());
    }

    fn put(&mut self, field: Field, value: u8) {
        self.bits = (self.bits << field.width()) + u64::from(value);
        self.len += field.width();
    }

    fn take_back(&mut self, width: u8) {
        self.bits >>= width;
        self.len -= width;
    }

    /// The fields as they lie in an IE, if they start at `position`.
    fn at(&self, position: u8) -> u128 {
        u128::from(self.bits) << (128 - position - self.len)
    }
}
