//! The JSON form to typed IEs. Each key that is used is taken out, so that what is left over can be
//! refused.

use super::ie::{FormatForm, IeForm, Kind, UplinkForm};
use super::values::Bits;
use crate::ie::field::MIMO_SUBTYPE;
use crate::map::{
    AckBitmap, BandAmc, Bands, CidType, CompactIe, Cqich, DiucBurst, ExtendedDiuc, Extension,
    Format, Harq, Normal, NormalUplink, Rcid, Safety, SafetyUplink, Size, State, Values,
};
use crate::{Diuc, HarqMode, MimoIe};

type Result<T> = std::result::Result<T, String>;

macro_rules! required {
    ($form:ident.$key:ident) => {
        $form.$key.take().ok_or(concat!("`", stringify!($key), "` is missing"))?
    };
}

impl IeForm<'_> {
    /// What lenient reading made of a malformed MIMO IE, whose bits are in `body`.
    pub fn shown_beside_body(&self) -> Option<MimoIe> {
        self.body.as_ref().and(self.ie.flatten())
    }

    pub fn into_ie(mut self, state: State) -> Result<CompactIe> {
        let ie = self.take_ie(state)?;
        self.refuse_leftovers().map(|()| ie)
    }

    fn take_ie(&mut self, state: State) -> Result<CompactIe> {
        Ok(match self.kind {
            Kind::Normal => CompactIe::Normal(Normal {
                rcid: self.take_rcid(state)?,
                size: self.take_size(state)?,
                harq: self.take_harq(),
                cqich: self.take_cqich(),
                uplink: self.take_uplink(|ul| {
                    Ok(NormalUplink { size: ul.take_size(state)?, harq: ul.take_harq() })
                })?,
            }),
            Kind::BandAmc => CompactIe::BandAmc(BandAmc {
                rcid: self.take_rcid(state)?,
                size: self.take_size(state)?,
                bands: match (self.bands.take(), self.band_bitmap.take()) {
                    (Some(indices), None) => Bands::List(list("bands", &indices)?),
                    (None, Some(bitmap)) => Bands::Bitmap(bitmap.0),
                    _ => return Err("expected exactly one of `bands` and `band_bitmap`".into()),
                },
                allocation_mode: required!(self.allocation_mode).byte(),
                counts: list("counts", &self.counts.take().unwrap_or_default())?,
                harq: self.take_harq(),
                cqich: self.take_cqich(),
                reserved: or_zero(&mut self.reserved),
            }),
            Kind::Safety => CompactIe::Safety(Safety {
                rcid: self.take_rcid(state)?,
                size: self.take_size(state)?,
                bin_offset: required!(self.bin_offset).byte(),
                harq: self.take_harq(),
                cqich: self.take_cqich(),
                uplink: self.take_uplink(|ul| {
                    let bin_offset = required!(ul.bin_offset).byte();
                    Ok(SafetyUplink {
                        size: ul.take_size(state)?,
                        bin_offset,
                        harq: ul.take_harq(),
                    })
                })?,
            }),
            Kind::Diuc => CompactIe::Diuc(DiucBurst {
                diuc: Diuc::new(required!(self.diuc).byte()).map_err(|error| error.to_string())?,
                rcid: self.take_rcid(state)?,
                subchannels: required!(self.subchannels).byte(),
                repetition: required!(self.repetition).byte(),
                harq: self.take_harq(),
                cqich: self.take_cqich(),
                reserved: or_zero(&mut self.reserved),
            }),
            Kind::ExtendedDiuc => CompactIe::ExtendedDiuc(ExtendedDiuc {
                extended_diuc: required!(self.extended_diuc).byte(),
                data: self.take_data()?,
                harq: self.take_harq(),
                cqich: self.take_cqich(),
                reserved: or_zero(&mut self.reserved),
            }),
            Kind::Format => CompactIe::Format(self.format.take().flatten().map(Format::from)),
            Kind::AckBitmap => CompactIe::AckBitmap(AckBitmap {
                data: self.take_data()?,
                reserved: or_zero(&mut self.reserved),
            }),
            Kind::HarqModeSwitch => CompactIe::HarqModeSwitch(required!(self.harq_mode)),
            Kind::Mimo => match (self.ie.take().flatten(), self.body.is_some()) {
                (_, true) => self.take_extension(MIMO_SUBTYPE)?,
                (ie, false) => CompactIe::Mimo(ie.ok_or("`ie` is missing")?),
            },
            Kind::Extension => {
                let subtype = required!(self.subtype).byte();
                self.take_extension(subtype)?
            }
        })
    }

    fn take_rcid(&mut self, state: State) -> Result<Rcid> {
        let (number, cid_type) = (required!(self.rcid).0 as u16, state.cid_type);
        let (rcid, width) = match (self.rcid_prefix.take() == Some(true), cid_type) {
            (true, CidType::Normal) => return Err("CID type normal has no `rcid_prefix`".into()),
            (true, _) => (Rcid::Prefixed(number), 11),
            (false, CidType::Normal) => return Ok(Rcid::Normal(number)),
            (false, CidType::Rcid11) => (Rcid::Rcid11(number), 11),
            (false, CidType::Rcid7) => (Rcid::Rcid7(number as u8), 7),
            (false, CidType::Rcid3) => (Rcid::Rcid3(number as u8), 3),
        };
        match (1 << width) - 1 {
            max if number <= max => Ok(rcid),
            max => Err(format!("rcid must be 0 to {max} with CID type {cid_type}, found {number}")),
        }
    }

    fn take_size(&mut self, state: State) -> Result<Size> {
        let ctc_ir = (self.nep.take(), self.nsch.take());
        let chase = (self.shortened_diuc.take(), self.companded_sc.take());
        let keys = match (state.harq_mode, ctc_ir, chase) {
            (HarqMode::CtcIr, (Some(nep), Some(nsch)), (None, None)) => {
                return Ok(Size::CtcIr { nep, nsch: nsch.byte() });
            }
            (HarqMode::Chase, (None, None), (Some(diuc), Some(count))) => {
                return Ok(Size::Chase { shortened_diuc: diuc.byte(), companded_sc: count.byte() });
            }
            (HarqMode::CtcIr, ..) => "`nep` and `nsch`",
            (HarqMode::Chase, ..) => "`shortened_diuc` and `companded_sc`",
        };
        Err(format!("HARQ mode {} is in force, so the size must be just {keys}", state.harq_mode))
    }

    fn take_harq(&mut self) -> Harq {
        match self.harq.take().flatten() {
            Some(harq) => Harq::Present {
                ai_sn: harq.ai_sn.0 == 1,
                spid: harq.spid.byte(),
                acid: harq.acid.byte(),
            },
            None => Harq::Absent { reserved: or_zero(&mut self.harq_reserved) },
        }
    }

    fn take_cqich(&mut self) -> Cqich {
        match self.cqich.take().flatten() {
            Some(cqich) => Cqich::Present {
                allocation_index: cqich.allocation_index,
                period: cqich.period.byte(),
                frame_offset: cqich.frame_offset.byte(),
                duration: cqich.duration.byte(),
            },
            None => Cqich::Absent { threshold: or_zero(&mut self.threshold) },
        }
    }

    fn take_uplink<T>(&mut self, take: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        let Some(uplink) = self.uplink.take().flatten() else { return Ok(None) };
        let UplinkForm { nep, nsch, shortened_diuc, companded_sc, bin_offset, harq, harq_reserved } =
            uplink;
        let mut form = Self { nep, nsch, shortened_diuc, companded_sc, ..Self::default() };
        (form.bin_offset, form.harq, form.harq_reserved) = (bin_offset, harq, harq_reserved);
        let taken = take(&mut form).and_then(|taken| form.refuse_leftovers().map(|()| Some(taken)));
        taken.map_err(|cause| format!("uplink: {cause}"))
    }

    fn take_data(&mut self) -> Result<Values> {
        let nibbles = required!(self.data).0;
        let (pairs, []) = nibbles.as_chunks() else {
            return Err("data must have two hex digits for each byte".into());
        };
        values("data", &pairs.iter().map(|[high, low]| high << 4 | low).collect::<Vec<_>>())
    }

    fn take_extension(&mut self, subtype: u8) -> Result<CompactIe> {
        let body = values("body", &required!(self.body).0)?;
        Ok(CompactIe::Extension(Extension { subtype, body }))
    }

    fn refuse_leftovers(self) -> Result<()> {
        let left = Self { bit_offset: None, resolved: None, problems: None, error: None, ..self };
        // The text is `{"type":"...","key":...`.
        match serde_json::to_string(&left).unwrap_or_default().split('"').nth(5) {
            Some(key) => Err(format!("`{key}` has no place on the wire in this IE")),
            None => Ok(()),
        }
    }
}

impl From<FormatForm> for Format {
    fn from(form: FormatForm) -> Self {
        Self {
            cid_type: form.cid_type,
            safety_pattern: form.safety_pattern.byte(),
            amc_subchannel_type: form.amc_subchannel_type.byte(),
            max_bands: form.max_bands.0,
            broadcast_symbols: form.broadcast_symbols.byte(),
            dl_amc_symbols: form.dl_amc_symbols.byte(),
            ul_amc_symbols: form.ul_amc_symbols.byte(),
        }
    }
}

fn or_zero(bits: &mut Option<Bits<3>>) -> u8 {
    bits.take().unwrap_or_default().byte()
}

fn list(key: &str, entries: &[Bits<8>]) -> Result<Values> {
    values(key, &entries.iter().map(|entry| entry.byte()).collect::<Vec<_>>())
}

fn values(key: &str, values: &[u8]) -> Result<Values> {
    Values::new(values).ok_or_else(|| format!("{key} is too long, with {} entries", values.len()))
}
