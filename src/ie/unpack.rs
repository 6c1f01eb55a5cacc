//! The values in an IE's bits. This only notices that there is a fault; `inspect` names it.
//!
//! The bits are first cut into groups, which is enough to check the IE, and only then turned into
//! values: those of a `MimoIe`, or one by one for the C interface.

use super::field::{FIRST_BYTE, HEADER_BITS};
use super::inspect::Findings;
use super::list::List;
use super::signal::{LOADING, MODE_CHANGE, SignalBits};
use super::value::UpToThree;
use super::window::Window;
use super::{
    AllocationIndex, Context, CqichUsage, Decoded, Diuc, ExtraCqich, ExtraLayer, FeedbackType,
    Field, HarqMode, LayerCoding, Layout, Matrix, MimoIe, Nep,
};

const MAX_LENGTH: usize = (1 << bits(Field::Length)) - 1;
const CQICH_BITS: u32 =
    bits(Field::FeedbackType) + bits(Field::AllocationIndex) + bits(Field::Usage);

#[inline(always)]
const fn bits(field: Field) -> u32 {
    field.width() as u32
}

/// Which IEs to let through. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Accept {
    /// Those with no fault.
    WellFormed,
    /// The fields and clean padding fill Length exactly, but may have reserved values.
    Framed,
    /// The header is right and the input holds Length bytes. The values are meaningless unless the
    /// fields lie within Length.
    Whole,
}

/// An IE, cut where its optional parts begin.
#[derive(Clone, Copy)]
pub struct Groups {
    /// Eight times Length.
    pub bit_len: usize,
    signal: SignalBits,
    layer_count: u8,
    layers: Fields,
    cqich_count: u8,
    channels: Fields,
}

impl Groups {
    /// `None` for an IE that `accept` does not let through.
    #[inline(always)]
    pub fn cut(bytes: &[u8], bit_offset: usize, context: Context, accept: Accept) -> Option<Self> {
        let require = |holds: bool| holds.then_some(());
        let (strict, framed) = (accept == Accept::WellFormed, accept != Accept::Whole);

        let (bytes, skipped) = (bytes.get(bit_offset / 8..)?, (bit_offset % 8) as u32);
        let window = Window::load(bytes)?.skip(skipped);
        // With another Type or Sub-type, this is more than any Length.
        let header = Fields::new(window.high).peek(HEADER_BITS.into());
        let length = header ^ u32::from(FIRST_BYTE) << bits(Field::Length);
        let whole_bytes = bytes.len() - usize::from(skipped > 0);
        require(length as usize <= whole_bytes.min(MAX_LENGTH))?;

        // All up to CQICH_Num fits the 64 bits after the header.
        let body = window.skip(HEADER_BITS.into());
        let mut fields = Fields::new(body.high);
        let baseline = u32::from(context.layout == Layout::Baseline);
        let flags = fields.group(SignalBits::FLAG_BITS - baseline).peek(SignalBits::FLAG_BITS);
        let flags = (flags & !(baseline * u32::from(LOADING))) as u8;
        let layer_count = fields.take(Field::Layers);
        // A sum, because a branch on Mode Change cannot be guessed.
        let matrix_if_changed = fields.peek(bits(Field::Matrix)) + u32::from(flags / MODE_CHANGE);
        require(!strict || matrix_if_changed <= Matrix::Reserved.code().into())?;
        let signal = SignalBits { flags, mode: fields.take_bits(SignalBits::mode_width(flags)) };

        let (layers, cqich_count, channels);
        if context.cqich_indicator {
            let layer_bits = bits(Field::Nep) + bits(Field::CqichAllocationIndex);
            layers = fields.group(u32::from(layer_count) * layer_bits);
            cqich_count = fields.take(Field::CqichNum);
            fields.bits = body.skip(fields.taken).high;
            let channel_bits = u32::from(cqich_count) * CQICH_BITS;
            channels = fields.group(channel_bits);
            require(!strict || !has_reserved_feedback_type(channels.bits, channel_bits))?;
        } else {
            layers = fields.group(u32::from(layer_count) * bits(Field::Nep));
            (cqich_count, channels) = (0, Fields::new(0));
        }

        let padding_bits = (8 * length).wrapping_sub(u32::from(HEADER_BITS) + fields.taken);
        require(!framed || padding_bits < 8 && fields.peek(padding_bits) == 0)?;
        let bit_len = 8 * length as usize;
        Some(Self { bit_len, signal, layer_count, layers, cqich_count, channels })
    }

    /// The copy of `cut` that all but `decode` share.
    #[inline(never)]
    pub fn cut_shared(
        bytes: &[u8],
        bit_offset: usize,
        context: Context,
        accept: Accept,
    ) -> Option<Self> {
        Self::cut(bytes, bit_offset, context, accept)
    }

    /// Cuts any readable IE, and gives `findings` its faults.
    pub fn cut_leniently(
        bytes: &[u8],
        bit_offset: usize,
        context: Context,
        findings: &mut Findings,
    ) -> Option<Self> {
        let mut groups = Self::cut_shared(bytes, bit_offset, context, Accept::WellFormed);
        if groups.is_none() {
            findings.inspect(bytes, bit_offset, context, &mut |_| {});
            if findings.fatal.is_none() {
                groups = Self::cut_shared(bytes, bit_offset, context, Accept::Whole);
            }
        }
        groups
    }

    /// The copy of `values` that all but `decode` share.
    #[inline(never)]
    pub fn values_shared(&self, context: Context) -> Decoded {
        self.values(context)
    }

    #[inline(always)]
    pub(super) fn values(self, context: Context) -> Decoded {
        let Self { bit_len, signal, layer_count, mut layers, cqich_count, mut channels } = self;
        // The layers are read in each arm, where their width is a constant.
        let (extra_layers, extra_cqich) = match context.cqich_indicator {
            true => (layers.layers(layer_count, context), Some(channels.channels(cqich_count))),
            false => (layers.layers(layer_count, context), None),
        };
        let ie = MimoIe { mode: signal, extra_layers, extra_cqich };
        Decoded { ie, bit_len }
    }

    /// Calls `on_field` with each field after the header, its entry's place in its list, and its
    /// code. The fields do not come in wire order. A flag that the layout lacks comes as 0.
    #[inline(always)]
    pub fn for_each_field(mut self, context: Context, mut on_field: impl FnMut(Field, usize, u8)) {
        self.signal.for_each_field(
            #[inline(always)]
            |field, code| on_field(field, 0, code),
        );
        on_field(Field::Layers, 0, self.layer_count);
        for entry in 0..usize::from(self.layer_count) {
            let code = self.layers.take(Field::Nep);
            match context.harq_mode {
                HarqMode::CtcIr => on_field(Field::Nep, entry, code),
                HarqMode::Chase => on_field(Field::Diuc, entry, code),
            }
            if context.cqich_indicator {
                let field = Field::CqichAllocationIndex;
                on_field(field, entry, self.layers.take(field));
            }
        }
        on_field(Field::CqichNum, 0, self.cqich_count);
        for entry in 0..usize::from(self.cqich_count) {
            on_field(Field::FeedbackType, entry, self.channels.take(Field::FeedbackType));
            on_field(Field::AllocationIndex, entry, self.channels.take(Field::AllocationIndex));
            on_field(Field::Usage, entry, self.channels.take(Field::Usage));
        }
    }
}

/// The reserved type is three ones, which are sought in every channel at once.
#[inline(always)]
const fn has_reserved_feedback_type(channels: u64, width: u32) -> bool {
    const FIRST_BITS: u32 = 1 << 30 | 1 << (30 - CQICH_BITS) | 1 << (30 - 2 * CQICH_BITS);
    let bits = Fields::new(channels).peek(31);
    let starts = bits & bits << 1 & bits << 2 & FIRST_BITS;
    (starts as u64) << width >> 31 != 0
}

/// Reads up to 64 bits, field by field.
#[derive(Clone, Copy)]
struct Fields {
    /// The next bit on top.
    bits: u64,
    taken: u32,
}

impl Fields {
    #[inline(always)]
    const fn new(bits: u64) -> Self {
        Self { bits, taken: 0 }
    }

    /// Steps over `width` bits, and returns a reader that starts with them.
    #[inline(always)]
    const fn group(&mut self, width: u32) -> Self {
        let group = Self::new(self.bits);
        self.bits <<= width;
        self.taken += width;
        group
    }

    /// The unused places of a list are filled too, from whatever follows: that saves a branch.
    #[inline(always)]
    fn layers(&mut self, count: u8, context: Context) -> UpToThree<ExtraLayer> {
        List::first(count, [self.layer(context), self.layer(context), self.layer(context)])
    }

    #[inline(always)]
    fn channels(&mut self, count: u8) -> UpToThree<ExtraCqich> {
        List::first(count, [self.cqich(), self.cqich(), self.cqich()])
    }

    #[inline(always)]
    fn layer(&mut self, Context { harq_mode, cqich_indicator, .. }: Context) -> ExtraLayer {
        let code = self.take(Field::Nep);
        ExtraLayer {
            coding: match harq_mode {
                HarqMode::CtcIr => LayerCoding::Nep(Nep::from_wire(code)),
                HarqMode::Chase => LayerCoding::Diuc(Diuc::from_wire(code)),
            },
            cqich_allocation_index: match cqich_indicator {
                true => Some(AllocationIndex::from_wire(self.take(Field::CqichAllocationIndex))),
                false => None,
            },
        }
    }

    #[inline(always)]
    fn cqich(&mut self) -> ExtraCqich {
        ExtraCqich {
            feedback_type: FeedbackType::from_wire(self.take(Field::FeedbackType)),
            allocation_index: AllocationIndex::from_wire(self.take(Field::AllocationIndex)),
            usage: CqichUsage::from_wire(self.take(Field::Usage)),
        }
    }

    #[inline(always)]
    const fn take(&mut self, field: Field) -> u8 {
        self.take_bits(bits(field)) as u8
    }

    #[inline(always)]
    const fn take_bits(&mut self, width: u32) -> u32 {
        self.group(width).peek(width)
    }

    /// The next 0 to 31 bits.
    #[inline(always)]
    const fn peek(&self, width: u32) -> u32 {
        (self.bits >> 33) as u32 >> (31 - width)
    }
}
