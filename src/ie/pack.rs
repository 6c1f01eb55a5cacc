//! An IE's values as bits: the mirror of `unpack`.
//!
//! The IEs of a map differ in shape, and each wrong guess at a branch costs as much as a dozen
//! fields. So all three places of a list are written, and the unused ones taken back.

use super::field::{FIRST_BYTE, HEADER_BITS};
use super::list::Filler;
use super::signal::SignalBits;
use super::value::UpToThree;
use super::window::Window;
use super::{Context, ExtraCqich, ExtraLayer, Field, LayerCoding, Layout, MimoIe};

/// The IE's bits and its Length. The IE must fit the context.
#[inline(always)]
pub(super) fn pack(ie: &MimoIe, context: Context) -> (Window, u8) {
    let mut body = Fields::default();
    let SignalBits { flags, mode } = ie.mode;
    body.put_bits(SignalBits::FLAG_BITS, flags.into());
    body.take_back((context.layout == Layout::Baseline).into());
    body.put(Field::Layers, ie.extra_layers.parts().0);
    body.put_bits(SignalBits::mode_width(flags), mode);

    let mut channels = Fields::default();
    if let Some(extra_cqich) = &ie.extra_cqich {
        body.list(&ie.extra_layers, |fields, layer| fields.layer(layer, true));
        channels.put(Field::CqichNum, extra_cqich.parts().0);
        channels.list(extra_cqich, Fields::cqich);
    } else {
        body.list(&ie.extra_layers, |fields, layer| fields.layer(layer, false));
    }

    let length = (u32::from(HEADER_BITS) + body.len + channels.len).div_ceil(8) as u8;
    let mut header = Fields::default();
    header.put_bits(u8::BITS, FIRST_BYTE.into());
    header.put(Field::Length, length);
    (header.before(body.before(channels.before(Window { high: 0, low: 0 }))), length)
}

/// Collects up to 64 bits, field by field.
#[derive(Default)]
struct Fields {
    /// The last field at the bottom.
    bits: u64,
    len: u32,
}

impl Fields {
    #[inline(always)]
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

    #[inline(always)]
    fn cqich(&mut self, cqich: &ExtraCqich) {
        self.put(Field::FeedbackType, cqich.feedback_type.code());
        self.put(Field::AllocationIndex, cqich.allocation_index.code());
        self.put(Field::Usage, cqich.usage.code());
    }

    #[inline(always)]
    fn list<T: Filler>(&mut self, list: &UpToThree<T>, write: impl Fn(&mut Self, &T)) {
        let ((count, places), start) = (list.parts(), self.len);
        places.iter().for_each(|item| write(self, item));
        self.take_back(u32::from(3 - count) * ((self.len - start) / 3));
    }

    #[inline(always)]
    fn put(&mut self, field: Field, value: u8) {
        self.put_bits(field.width().into(), value.into());
    }

    #[inline(always)]
    fn put_bits(&mut self, width: u32, value: u32) {
        self.bits = (self.bits << width) + u64::from(value);
        self.len += width;
    }

    #[inline(always)]
    fn take_back(&mut self, width: u32) {
        self.bits >>= width;
        self.len -= width;
    }

    #[inline(always)]
    fn before(&self, rest: Window) -> Window {
        let rest = rest.delay(self.len);
        Window { high: self.bits.rotate_right(self.len) | rest.high, ..rest }
    }
}
