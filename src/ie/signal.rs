//! A `ModeSignal` as its bits. A station steps over most IEs of a map without asking for their
//! mode, and a base station sends one mode many times, so a `MimoIe` keeps this form.

use core::fmt;

use super::{
    AntennaIndex, BitLoadingIndex, CodebookIndex, Field, Flags, Matrix, Mode, ModeSignal, Mt,
};

pub(super) const MODE_CHANGE: u8 = 0b1000;
const ANTENNA: u8 = 0b0100;
const CODEBOOK: u8 = 0b0010;
pub(super) const LOADING: u8 = 0b0001;

/// The fields that follow N_layer, and the flags that each needs.
const MODE_FIELDS: [(Field, u8); 5] = [
    (Field::Matrix, MODE_CHANGE),
    (Field::Mt, MODE_CHANGE),
    (Field::AntennaIndex, MODE_CHANGE | ANTENNA),
    (Field::CodebookIndex, MODE_CHANGE | CODEBOOK),
    (Field::BitLoadingIndex, MODE_CHANGE | LOADING),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct SignalBits {
    /// Mode Change and the three flags, as layout `Abl` has them on the wire.
    pub flags: u8,
    /// Those of `MODE_FIELDS` that are present, the last at the bottom.
    pub mode: u32,
}

impl SignalBits {
    pub const FLAG_BITS: u32 = 4;

    pub fn new(signal: ModeSignal) -> Self {
        let Flags { antenna_grouping_selection, codebook_precoding, adaptive_bit_loading } =
            signal.flags();
        let flags = u8::from(antenna_grouping_selection) * ANTENNA
            + u8::from(codebook_precoding) * CODEBOOK
            + u8::from(adaptive_bit_loading) * LOADING;
        let ModeSignal::Change(mode) = signal else { return Self { flags, mode: 0 } };

        let mut bits = 0;
        let mut put = |field: Field, code: Option<u8>| {
            bits = code.map_or(bits, |code| (bits << field.width()) + u32::from(code));
        };
        put(Field::Matrix, Some(mode.matrix.code()));
        put(Field::Mt, Some(mode.mt.code()));
        put(Field::AntennaIndex, mode.antenna_index.map(AntennaIndex::code));
        put(Field::CodebookIndex, mode.codebook_index.map(CodebookIndex::code));
        put(Field::BitLoadingIndex, mode.bit_loading_index.map(BitLoadingIndex::code));
        Self { flags: flags + MODE_CHANGE, mode: bits }
    }

    #[inline(always)]
    pub const fn get(mut self) -> ModeSignal {
        if self.flags & MODE_CHANGE == 0 {
            return ModeSignal::Keep(self.flags());
        }
        // From the last field to the first.
        ModeSignal::Change(Mode {
            bit_loading_index: match self.flags & LOADING {
                0 => None,
                _ => Some(BitLoadingIndex::from_wire(self.take_last(Field::BitLoadingIndex))),
            },
            codebook_index: match self.flags & CODEBOOK {
                0 => None,
                _ => Some(CodebookIndex::from_wire(self.take_last(Field::CodebookIndex))),
            },
            antenna_index: match self.flags & ANTENNA {
                0 => None,
                _ => Some(AntennaIndex::from_wire(self.take_last(Field::AntennaIndex))),
            },
            mt: Mt::from_wire(self.take_last(Field::Mt)),
            matrix: Matrix::from_wire(self.take_last(Field::Matrix)),
        })
    }

    #[inline(always)]
    pub const fn flags(self) -> Flags {
        Flags {
            antenna_grouping_selection: self.flags & ANTENNA != 0,
            codebook_precoding: self.flags & CODEBOOK != 0,
            adaptive_bit_loading: self.flags & LOADING != 0,
        }
    }

    /// As `get`, field by field.
    #[inline(always)]
    pub fn for_each_field(mut self, mut on_field: impl FnMut(Field, u8)) {
        let flags = self.flags;
        let has = |flag| flags & flag != 0;
        on_field(Field::ModeChange, has(MODE_CHANGE).into());
        on_field(Field::AntennaGroupingSelection, has(ANTENNA).into());
        on_field(Field::CodebookPrecoding, has(CODEBOOK).into());
        on_field(Field::AdaptiveBitLoading, has(LOADING).into());
        if has(MODE_CHANGE) {
            if has(LOADING) {
                on_field(Field::BitLoadingIndex, self.take_last(Field::BitLoadingIndex));
            }
            if has(CODEBOOK) {
                on_field(Field::CodebookIndex, self.take_last(Field::CodebookIndex));
            }
            if has(ANTENNA) {
                on_field(Field::AntennaIndex, self.take_last(Field::AntennaIndex));
            }
            on_field(Field::Mt, self.take_last(Field::Mt));
            on_field(Field::Matrix, self.take_last(Field::Matrix));
        }
    }

    /// The size of `mode` with these `flags`.
    #[inline(always)]
    #[expect(clippy::indexing_slicing, reason = "the remainder is in range")]
    pub fn mode_width(flags: u8) -> u32 {
        const WIDTHS: [u8; 16] = {
            let (mut widths, mut pair) = ([0; 16], 0);
            while pair < widths.len() * MODE_FIELDS.len() {
                let (flags, (field, needed)) = (pair % 16, MODE_FIELDS[pair / 16]);
                if flags as u8 & needed == needed {
                    widths[flags] += field.width();
                }
                pair += 1;
            }
            widths
        };
        WIDTHS[usize::from(flags % 16)].into()
    }

    #[inline(always)]
    const fn take_last(&mut self, field: Field) -> u8 {
        let code = self.mode % (1 << field.width());
        self.mode >>= field.width();
        code as u8
    }
}

impl fmt::Debug for SignalBits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
