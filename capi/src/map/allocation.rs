//! The five kinds of allocation IE as one flat struct.

use wimax_mimo_ie::map::{self as codec, Bands, CompactIe, Harq, Rcid, Size};

use super::{MapKind, copy_values, state::CidType};

pub(super) const DIUC_ESCAPE: u8 = 15;

/// One direction of an allocation. What the IE does not have is 0.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Burst {
    /// In CTC IR: the code of layer 1's encoder packet size.
    pub nep: u8,
    /// In CTC IR: the code of the number of subchannels.
    pub nsch: u8,
    /// In Chase mode: layer 1's shortened DIUC.
    pub shortened_diuc: u8,
    /// In Chase mode: the code of the number of subchannels.
    pub companded_sc: u8,
    /// In a safety allocation: the first bin.
    pub bin_offset: u8,
    /// 1 if `ai_sn`, `spid` and `acid` are there.
    pub harq_prefix: u8,
    /// Toggles with each new packet.
    pub ai_sn: u8,
    /// The subpacket.
    pub spid: u8,
    /// The HARQ channel.
    pub acid: u8,
}

/// An allocation's CQICH control. What the IE does not have is 0.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Cqich {
    /// 1 if the next four members are there, and 0 if `threshold` is.
    pub indicator: u8,
    /// The channel's place in the feedback region.
    pub allocation_index: u8,
    /// The code of the reporting period.
    pub period: u8,
    /// The frame of the first report.
    pub frame_offset: u8,
    /// The code of how long the station reports.
    pub duration: u8,
    /// The CQI reporting threshold.
    pub threshold: u8,
}

/// An allocation IE: types 0 to 3. What its kind does not have is 0.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Allocation {
    /// An `enum mimo_ie_map_kind`; MIMO_IE_MAP_KIND_NONE where there is no allocation.
    pub kind: u8,
    /// An `enum mimo_ie_cid_type`: the bits in `rcid`. 0 where no connection is named.
    pub cid_type: u8,
    /// The connection. Two are the same if `cid_type`, `rcid` and `rcid_prefix` all are.
    pub rcid: u16,
    /// 1 if the prefix is set. `rcid` then has 11 bits, whatever CID type is in force.
    pub rcid_prefix: u8,
    /// The burst that the station receives.
    pub downlink: Burst,
    /// The CQICH control.
    pub cqich: Cqich,
    /// Normal and safety: 1 if `uplink` is there.
    pub ul_append: u8,
    /// Normal and safety: the burst that the station sends.
    pub uplink: Burst,
    /// DIUC: layer 1's burst profile. Extended DIUC: 15.
    pub diuc: u8,
    /// DIUC: the number of subchannels.
    pub subchannels: u8,
    /// DIUC: the code of the repetition.
    pub repetition: u8,
    /// Extended DIUC: its code. Its bytes are the `data` of its own entry.
    pub extended_diuc: u8,
    /// Band AMC: 0 for one count, 1 for a count for each band, 2 and 3 for none.
    pub allocation_mode: u8,
    /// Band AMC: the entries in `bands`. With 0, `band_bitmap` names the bands.
    pub nband: u8,
    /// Band AMC: the bands' indices.
    pub bands: [u8; 15],
    /// Band AMC: the entries in `counts`.
    pub counts_len: u8,
    /// Band AMC: numbers of subchannels.
    pub counts: [u8; 24],
    /// Band AMC: a bit for each band, the last on the wire lowest.
    pub band_bitmap: u32,
}

impl Allocation {
    /// An IE that is no allocation changes nothing.
    pub fn replace(&mut self, kind: MapKind, ie: &CompactIe) {
        let (Some(harq), Some(cqich)) = (ie.harq(), ie.cqich()) else { return };
        *self = Self { kind: kind as u8, cqich: cqich.into(), ..Self::default() };
        self.downlink.fill_harq(harq);
        if let Some(rcid) = ie.rcid() {
            let cid_type = match rcid {
                Rcid::Normal(_) => CidType::Normal,
                Rcid::Rcid11(_) | Rcid::Prefixed(_) => CidType::Rcid11,
                Rcid::Rcid7(_) => CidType::Rcid7,
                Rcid::Rcid3(_) => CidType::Rcid3,
            };
            (self.cid_type, self.rcid) = (cid_type as u8, rcid.get());
            self.rcid_prefix = matches!(rcid, Rcid::Prefixed(_)).into();
        }
        match ie {
            CompactIe::Normal(normal) => {
                self.downlink.fill_size(normal.size);
                if let Some(codec::NormalUplink { size, harq }) = normal.uplink {
                    self.fill_uplink(size, harq);
                }
            }
            CompactIe::Safety(safety) => {
                self.downlink.fill_size(safety.size);
                self.downlink.bin_offset = safety.bin_offset;
                if let Some(codec::SafetyUplink { size, bin_offset, harq }) = safety.uplink {
                    self.fill_uplink(size, harq);
                    self.uplink.bin_offset = bin_offset;
                }
            }
            CompactIe::BandAmc(amc) => {
                self.downlink.fill_size(amc.size);
                match &amc.bands {
                    Bands::Bitmap(bitmap) => self.band_bitmap = *bitmap,
                    Bands::List(indices) => self.nband = copy_values(&mut self.bands, indices),
                }
                self.allocation_mode = amc.allocation_mode;
                self.counts_len = copy_values(&mut self.counts, &amc.counts);
            }
            CompactIe::Diuc(burst) => {
                self.diuc = burst.diuc.get();
                (self.subchannels, self.repetition) = (burst.subchannels, burst.repetition);
            }
            CompactIe::ExtendedDiuc(extended) => {
                (self.diuc, self.extended_diuc) = (DIUC_ESCAPE, extended.extended_diuc);
            }
            _ => {}
        }
    }

    fn fill_uplink(&mut self, size: Size, harq: Harq) {
        self.ul_append = 1;
        self.uplink.fill_size(size);
        self.uplink.fill_harq(harq);
    }
}

impl Burst {
    fn fill_size(&mut self, size: Size) {
        match size {
            Size::CtcIr { nep, nsch } => (self.nep, self.nsch) = (nep.get(), nsch),
            Size::Chase { shortened_diuc, companded_sc } => {
                (self.shortened_diuc, self.companded_sc) = (shortened_diuc, companded_sc);
            }
        }
    }

    fn fill_harq(&mut self, harq: Harq) {
        if let Harq::Present { ai_sn, spid, acid } = harq {
            (self.harq_prefix, self.ai_sn, self.spid, self.acid) = (1, ai_sn.into(), spid, acid);
        }
    }
}

impl From<codec::Cqich> for Cqich {
    fn from(cqich: codec::Cqich) -> Self {
        match cqich {
            codec::Cqich::Present { allocation_index, period, frame_offset, duration } => Self {
                indicator: 1,
                allocation_index: allocation_index.get(),
                period,
                frame_offset,
                duration,
                threshold: 0,
            },
            codec::Cqich::Absent { threshold } => Self { threshold, ..Self::default() },
        }
    }
}
