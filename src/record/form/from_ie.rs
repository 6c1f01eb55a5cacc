//! Typed IEs to their JSON form.

use super::ie::{CqichForm, FormatForm, HarqForm, IeForm, Kind, UplinkForm};
use super::values::{BandCount, Bits, Derived, Nibbles};
use crate::map::{Bands, CompactIe, Cqich, Format, Harq, Rcid, Size};
use crate::record::IeRecord;

impl<'a> From<&'a IeRecord> for IeForm<'a> {
    fn from(record: &'a IeRecord) -> Self {
        let mut form =
            Self { bit_offset: Derived::key(Some(record.entry.bit_offset)), ..Self::default() };
        form.kind = form.fields(&record.entry.ie);
        if record.entry.is_mimo() {
            (form.kind, form.subtype) = (Kind::Mimo, None);
            form.ie = Some(record.mimo);
            form.resolved = Derived::key(record.resolved.as_ref());
            form.problems = Derived::key(Some(&record.problems));
        }
        form.error = record.error.as_ref().map(|error| Derived(Some(error)));
        form
    }
}

impl IeForm<'_> {
    fn fields(&mut self, ie: &CompactIe) -> Kind {
        if let Some(rcid) = ie.rcid() {
            self.rcid = Some(Bits(rcid.get().into()));
            self.rcid_prefix = matches!(rcid, Rcid::Prefixed(_)).then_some(true);
        }
        if let Some(cqich) = ie.cqich() {
            self.put_cqich(cqich);
        }
        match ie {
            CompactIe::Normal(ie) => {
                self.put_size(ie.size);
                self.put_harq(ie.harq);
                self.uplink = Some(ie.uplink.map(|ul| uplink(ul.size, None, ul.harq)));
                Kind::Normal
            }
            CompactIe::BandAmc(ie) => {
                self.put_size(ie.size);
                match ie.bands {
                    Bands::Bitmap(bitmap) => self.band_bitmap = Some(Bits(bitmap)),
                    Bands::List(indices) => self.bands = Some(list(&indices)),
                }
                self.allocation_mode = Some(Bits::of(ie.allocation_mode));
                self.counts = Some(list(&ie.counts));
                self.put_harq(ie.harq);
                self.reserved = Bits::unless_zero(ie.reserved);
                Kind::BandAmc
            }
            CompactIe::Safety(ie) => {
                self.put_size(ie.size);
                self.bin_offset = Some(Bits::of(ie.bin_offset));
                self.put_harq(ie.harq);
                self.uplink =
                    Some(ie.uplink.map(|ul| uplink(ul.size, Some(ul.bin_offset), ul.harq)));
                Kind::Safety
            }
            CompactIe::Diuc(ie) => {
                self.diuc = Some(Bits::of(ie.diuc.get()));
                self.subchannels = Some(Bits::of(ie.subchannels));
                self.repetition = Some(Bits::of(ie.repetition));
                self.put_harq(ie.harq);
                self.reserved = Bits::unless_zero(ie.reserved);
                Kind::Diuc
            }
            CompactIe::ExtendedDiuc(ie) => {
                self.extended_diuc = Some(Bits::of(ie.extended_diuc));
                self.data = Some(nibbles_of(&ie.data));
                self.put_harq(ie.harq);
                self.reserved = Bits::unless_zero(ie.reserved);
                Kind::ExtendedDiuc
            }
            CompactIe::Format(format) => {
                self.format = Some(format.map(FormatForm::from));
                Kind::Format
            }
            CompactIe::AckBitmap(ie) => {
                self.data = Some(nibbles_of(&ie.data));
                self.reserved = Bits::unless_zero(ie.reserved);
                Kind::AckBitmap
            }
            CompactIe::HarqModeSwitch(mode) => {
                self.harq_mode = Some(*mode);
                Kind::HarqModeSwitch
            }
            CompactIe::Mimo(_) => Kind::Mimo,
            CompactIe::Extension(ie) => {
                self.subtype = Some(Bits::of(ie.subtype));
                self.body = Some(Nibbles(ie.body.to_vec()));
                Kind::Extension
            }
        }
    }

    fn put_size(&mut self, size: Size) {
        match size {
            Size::CtcIr { nep, nsch } => (self.nep, self.nsch) = (Some(nep), Some(Bits::of(nsch))),
            Size::Chase { shortened_diuc, companded_sc } => {
                self.shortened_diuc = Some(Bits::of(shortened_diuc));
                self.companded_sc = Some(Bits::of(companded_sc));
            }
        }
    }

    fn put_harq(&mut self, harq: Harq) {
        self.harq = Some(match harq {
            Harq::Present { ai_sn, spid, acid } => Some(HarqForm {
                ai_sn: Bits(ai_sn.into()),
                spid: Bits::of(spid),
                acid: Bits::of(acid),
            }),
            Harq::Absent { reserved } => {
                self.harq_reserved = Bits::unless_zero(reserved);
                None
            }
        });
    }

    fn put_cqich(&mut self, cqich: Cqich) {
        self.cqich = Some(match cqich {
            Cqich::Present { allocation_index, period, frame_offset, duration } => {
                Some(CqichForm {
                    allocation_index,
                    period: Bits::of(period),
                    frame_offset: Bits::of(frame_offset),
                    duration: Bits::of(duration),
                })
            }
            Cqich::Absent { threshold } => {
                self.threshold = Some(Bits::of(threshold));
                None
            }
        });
    }
}

fn uplink(size: Size, bin_offset: Option<u8>, harq: Harq) -> UplinkForm {
    let mut form = IeForm::default();
    form.put_size(size);
    form.put_harq(harq);
    let IeForm { nep, nsch, shortened_diuc, companded_sc, harq, harq_reserved, .. } = form;
    let bin_offset = bin_offset.map(Bits::of);
    UplinkForm { nep, nsch, shortened_diuc, companded_sc, bin_offset, harq, harq_reserved }
}

impl From<Format> for FormatForm {
    fn from(format: Format) -> Self {
        Self {
            cid_type: format.cid_type,
            safety_pattern: Bits::of(format.safety_pattern),
            amc_subchannel_type: Bits::of(format.amc_subchannel_type),
            max_bands: BandCount(format.max_bands),
            broadcast_symbols: Bits::of(format.broadcast_symbols),
            dl_amc_symbols: Bits::of(format.dl_amc_symbols),
            ul_amc_symbols: Bits::of(format.ul_amc_symbols),
        }
    }
}

fn list(values: &[u8]) -> Vec<Bits<8>> {
    values.iter().copied().map(Bits::of).collect()
}

fn nibbles_of(bytes: &[u8]) -> Nibbles {
    Nibbles(bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xf]).collect())
}
