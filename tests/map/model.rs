//! Random well-formed messages, written as a string of bits. It shares no widths or logic with the
//! crate, but for the MIMO IE, which has its own tests.

#![allow(dead_code, reason = "each test binary uses a part")]

use arbitrary::Unstructured;
use proptest::prelude::*;
use proptest::test_runner::TestRng;
use wimax_mimo_ie::map::*;
use wimax_mimo_ie::{AllocationIndex, Context, Diuc, HarqMode, MimoIe, Nep, Problem, trace};

/// A message, and all that a reader should find in it.
#[derive(Clone, Debug)]
pub struct Model {
    pub bytes: Vec<u8>,
    pub header: Header,
    /// Each IE with its first bit.
    pub ies: Vec<(usize, CompactIe)>,
    /// Key, first bit, width and value of each field of the IEs, but for extensions' bodies.
    pub fields: Vec<(&'static str, usize, u8, u32)>,
    /// The nibbles between the last IE and the CRC.
    pub unread: Vec<u8>,
    pub state_before: State,
    pub state_after: State,
}

/// One to four messages of a cell that starts in the default state.
pub fn messages() -> impl Strategy<Value = Vec<Model>> {
    prop::collection::vec(0..12_usize, 1..5).prop_perturb(|ie_counts, mut rng| {
        let mut state = State::default();
        let next = |ie_count| {
            let model = Author::new(&mut rng, state).message(ie_count);
            state = model.state_after;
            model
        };
        ie_counts.into_iter().map(next).collect()
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sender {
    /// Any bits that can be read.
    Wild,
    /// Zeros in reserved bits and padding, and only bands that exist.
    Tidy,
}

/// Messages of one to eight IEs that a cell sends long after its last format IE.
pub fn mid_stream(rng: &mut TestRng, mut state: State, count: usize, sender: Sender) -> Vec<Model> {
    let next = || {
        let ie_count = 1 + rng.next_u32() as usize % 8;
        let model = Author { sender, ..Author::new(rng, state) }.message(ie_count);
        let sets_format = model.ies.iter().any(|(_, ie)| matches!(ie, CompactIe::Format(Some(_))));
        (!sets_format).then(|| state = model.state_after).map(|()| model)
    };
    std::iter::repeat_with(next).flatten().take(count).collect()
}

/// CRC-32/BZIP2, a bit at a time.
pub fn crc(bytes: &[u8]) -> u32 {
    let step = |crc: u32, _| crc << 1 ^ if crc >> 31 == 1 { 0x04c1_1db7 } else { 0 };
    !bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte) << 24, step))
}

/// Puts a header before `body`, and padding and a CRC after it.
pub fn frame(flags: &str, ie_count: usize, body: &str) -> Vec<u8> {
    let length = (20 + body.len()).div_ceil(8) + 4;
    let bits = format!("111{flags}{length:09b}{ie_count:06b}{body}");
    let byte =
        |bits: &[u8]| (0..8).fold(0, |byte, n| byte << 1 | u8::from(bits.get(n) == Some(&b'1')));
    let mut bytes: Vec<u8> = bits.as_bytes().chunks(8).map(byte).collect();
    bytes.extend(crc(&bytes).to_be_bytes());
    bytes
}

struct Author<'a> {
    rng: &'a mut TestRng,
    sender: Sender,
    state: State,
    cqich_indicator: Option<bool>,
    body: String,
    fields: Vec<(&'static str, usize, u8, u32)>,
}

impl<'a> Author<'a> {
    fn new(rng: &'a mut TestRng, state: State) -> Self {
        Self {
            rng,
            sender: Sender::Wild,
            state,
            cqich_indicator: None,
            body: String::new(),
            fields: Vec::new(),
        }
    }

    fn message(mut self, ie_count: usize) -> Model {
        let state_before = self.state;
        let ies = (0..ie_count).map(|_| (self.position(), self.ie())).collect();
        let header = Header { ul_map_appended: self.below(4) == 0, reserved: self.below(4) == 0 };
        let uplink_bytes = if header.ul_map_appended { self.below(9) as usize } else { 0 };
        let unread = match self.sender {
            Sender::Tidy if uplink_bytes == 0 => vec![0; self.position() / 4 % 2],
            _ => self.nibbles(self.position() / 4 % 2 + 2 * uplink_bytes),
        };
        let flags = format!("{}{}", u8::from(header.ul_map_appended), u8::from(header.reserved));
        let bytes = frame(&flags, ie_count, &self.body);
        Model {
            bytes,
            header,
            ies,
            fields: self.fields,
            unread,
            state_before,
            state_after: self.state,
        }
    }

    fn ie(&mut self) -> CompactIe {
        match self.below(11) {
            0 => {
                self.put("type", 3, 0);
                let uplink = self.flag("uplink");
                let (rcid, size, harq, cqich) =
                    (self.rcid(), self.size(), self.harq(), self.cqich());
                let uplink = uplink.then(|| NormalUplink { size: self.size(), harq: self.harq() });
                CompactIe::Normal(Normal { rcid, size, harq, cqich, uplink })
            }
            1 => self.band_amc(),
            2 => {
                self.put("type", 3, 2);
                let (uplink, rcid, size) = (self.flag("uplink"), self.rcid(), self.size());
                let (bin_offset, harq, cqich) =
                    (self.any("bin_offset", 8), self.harq(), self.cqich());
                let uplink = uplink.then(|| SafetyUplink {
                    size: self.size(),
                    bin_offset: self.any("bin_offset", 8),
                    harq: self.harq(),
                });
                CompactIe::Safety(Safety { rcid, size, bin_offset, harq, cqich, uplink })
            }
            3 => {
                self.put("type", 3, 3);
                let (high, diuc) = (self.any("reserved", 1), self.below(15));
                CompactIe::Diuc(DiucBurst {
                    diuc: Diuc::new(self.put("diuc", 4, diuc) as u8).unwrap(),
                    rcid: self.rcid(),
                    subchannels: self.any("subchannels", 8),
                    repetition: self.any("repetition", 2),
                    reserved: high << 2 | self.any("reserved", 2),
                    harq: self.harq(),
                    cqich: self.cqich(),
                })
            }
            4 => {
                self.put("type", 3, 3);
                let reserved = self.any("reserved", 1);
                self.put("diuc", 4, 15);
                let (extended_diuc, data) = (self.any("extended_diuc", 4), self.data());
                let (harq, cqich) = (self.harq(), self.cqich());
                CompactIe::ExtendedDiuc(ExtendedDiuc { extended_diuc, data, harq, cqich, reserved })
            }
            5 => {
                self.put("type", 3, 4);
                CompactIe::Format(self.flag("new_format").then(|| self.format()))
            }
            6 => {
                self.put("type", 3, 5);
                CompactIe::AckBitmap(AckBitmap {
                    reserved: self.any("reserved", 1),
                    data: self.data(),
                })
            }
            7 => {
                self.extension_header(1, 2);
                let mode = self.below(2);
                self.state.harq_mode =
                    [HarqMode::CtcIr, HarqMode::Chase][self.put("harq_mode", 4, mode) as usize];
                CompactIe::HarqModeSwitch(self.state.harq_mode)
            }
            8 => {
                let (subtype, length) = ((2 + self.below(31)) % 32, 2 + self.below(14));
                self.extension_header(subtype, length);
                let body = Values::new(&self.nibbles(2 * length as usize - 3)).unwrap();
                CompactIe::Extension(Extension { subtype: subtype as u8, body })
            }
            _ => self.mimo(),
        }
    }

    fn band_amc(&mut self) -> CompactIe {
        self.put("type", 3, 1);
        let (high, rcid, size) = (self.any("reserved", 1), self.rcid(), self.size());
        let code = self.state.max_bands as usize;
        let listed = if code == 0 || self.below(2) == 0 { 0 } else { self.below(16) };
        if code > 0 {
            self.put("nband", 4, listed);
        }
        let (bands, chosen) = if listed == 0 {
            let bitmap = self.wide("band_bitmap", [4, 8, 12, 24][code]);
            (Bands::Bitmap(bitmap), bitmap.count_ones())
        } else {
            (Bands::List(self.list("bands", [0, 4, 4, 8][code], listed)), listed)
        };
        let allocation_mode = self.any("allocation_mode", 2);
        let reserved = high << 2 | self.any("reserved", 2);
        let counts = self.list("counts", 8, [1, chosen, 0, 0][usize::from(allocation_mode)]);
        let (harq, cqich) = (self.harq(), self.cqich());
        CompactIe::BandAmc(BandAmc {
            rcid,
            size,
            bands,
            allocation_mode,
            counts,
            harq,
            cqich,
            reserved,
        })
    }

    fn format(&mut self) -> Format {
        use {CidType::*, MaxBands::*};
        let format = Format {
            cid_type: [Normal, Rcid11, Rcid7, Rcid3][usize::from(self.any("cid_type", 2))],
            safety_pattern: self.any("safety_pattern", 5),
            amc_subchannel_type: self.any("amc_subchannel_type", 2),
            max_bands: [Three, Six, Twelve, TwentyFour][usize::from(self.any("max_bands", 2))],
            broadcast_symbols: self.any("broadcast_symbols", 5),
            dl_amc_symbols: self.any("dl_amc_symbols", 6),
            ul_amc_symbols: self.any("ul_amc_symbols", 6),
        };
        (self.state.cid_type, self.state.max_bands) = (format.cid_type, format.max_bands);
        format
    }

    fn mimo(&mut self) -> CompactIe {
        // With no allocation, only an IE without CQICH fields is sure to be read as written.
        let cqich_indicator = self.cqich_indicator == Some(true);
        let context =
            Context { layout: self.state.layout, harq_mode: self.state.harq_mode, cqich_indicator };
        let ie = loop {
            let entropy: Vec<u8> = (0..32).map(|_| self.below(256) as u8).collect();
            let ie = MimoIe::arbitrary_in(&mut Unstructured::new(&entropy), context).unwrap();
            if !ie.has_reserved_feedback_type() && ie.resolve() != Err(Problem::ReservedMatrix) {
                break ie;
            }
        };
        trace(&ie.to_bytes(context).unwrap(), 0, context, |read| {
            self.put(read.field.key(), read.width, read.value.into());
        });
        CompactIe::Mimo(ie)
    }

    fn rcid(&mut self) -> Rcid {
        match self.state.cid_type {
            CidType::Normal => Rcid::Normal(self.wide("cid", 16) as u16),
            reduced => match (self.flag("rcid_prefix"), reduced) {
                (true, _) => Rcid::Prefixed(self.wide("rcid", 11) as u16),
                (_, CidType::Rcid7) => Rcid::Rcid7(self.any("rcid", 7)),
                (_, CidType::Rcid3) => Rcid::Rcid3(self.any("rcid", 3)),
                _ => Rcid::Rcid11(self.wide("rcid", 11) as u16),
            },
        }
    }

    fn size(&mut self) -> Size {
        if self.state.harq_mode == HarqMode::CtcIr {
            return Size::CtcIr {
                nep: Nep::new(self.any("nep", 4)).unwrap(),
                nsch: self.any("nsch", 4),
            };
        }
        Size::Chase {
            shortened_diuc: self.any("shortened_diuc", 3),
            companded_sc: self.any("companded_sc", 5),
        }
    }

    fn harq(&mut self) -> Harq {
        if !self.flag("harq") {
            return Harq::Absent { reserved: self.any("reserved", 3) };
        }
        Harq::Present {
            ai_sn: self.flag("ai_sn"),
            spid: self.any("spid", 2),
            acid: self.any("acid", 4),
        }
    }

    fn cqich(&mut self) -> Cqich {
        self.cqich_indicator = Some(self.flag("cqich_indicator"));
        if self.cqich_indicator == Some(false) {
            return Cqich::Absent { threshold: self.any("threshold", 3) };
        }
        Cqich::Present {
            allocation_index: AllocationIndex::new(self.any("allocation_index", 6)).unwrap(),
            period: self.any("period", 2),
            frame_offset: self.any("frame_offset", 3),
            duration: self.any("duration", 4),
        }
    }

    fn extension_header(&mut self, subtype: u32, length: u32) {
        self.put("type", 3, 7);
        self.put("subtype", 5, subtype);
        self.put("length", 4, length);
    }

    fn data(&mut self) -> Values {
        let bytes = self.wide("data_length", 4);
        self.list("data", 8, bytes)
    }

    fn list(&mut self, key: &'static str, width: u8, count: u32) -> Values {
        Values::new(&(0..count).map(|_| self.any(key, width)).collect::<Vec<_>>()).unwrap()
    }

    fn nibbles(&mut self, count: usize) -> Vec<u8> {
        let nibbles: Vec<u8> = (0..count).map(|_| self.below(16) as u8).collect();
        self.body.extend(nibbles.iter().map(|nibble| format!("{nibble:04b}")));
        nibbles
    }

    fn flag(&mut self, key: &'static str) -> bool {
        self.any(key, 1) == 1
    }

    fn any(&mut self, key: &'static str, width: u8) -> u8 {
        self.wide(key, width) as u8
    }

    fn wide(&mut self, key: &'static str, width: u8) -> u32 {
        let value = self.below(match (self.sender, key) {
            (Sender::Tidy, "reserved") => 1,
            (Sender::Tidy, "bands") => 3 << self.state.max_bands as u32,
            _ => 1 << width,
        });
        self.put(key, width, value)
    }

    fn put(&mut self, key: &'static str, width: u8, value: u32) -> u32 {
        self.fields.push((key, self.position(), width, value));
        self.body += &format!("{value:0width$b}", width = width.into());
        value
    }

    fn position(&self) -> usize {
        20 + self.body.len()
    }

    fn below(&mut self, limit: u32) -> u32 {
        self.rng.next_u32() % limit
    }
}
