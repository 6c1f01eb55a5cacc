//! The JSON form of a Compact DL-MAP IE.
//!
//! One flat object serves every type. A tagged enum would be read through a buffer, which loses
//! the line and the key of a fault.

use serde::{Deserialize, Serialize};

use super::values::{BandCount, Bits, Derived, Nibbles};
use crate::map::CidType;
use crate::record::{RecordError, RecordProblem};
use crate::{AllocationIndex, HarqMode, MimoIe, Nep, Resolved};

/// A struct whose keys, but for those before the `;`, are printed only where they apply. A
/// key of an `Option` type can apply and still be null.
macro_rules! sparse_form {
    (
        $(#[doc = $doc:literal])*
        $name:ident $(<$life:lifetime>)?, $expecting:literal {
            $($(#[$head_meta:meta])* $head:ident: $head_type:ty,)*;
            $($(#[$meta:meta])* $key:ident: $type:ty,)*
        }
    ) => {
        $(#[doc = $doc])*
        #[derive(Default, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(deny_unknown_fields, expecting = $expecting)]
        pub struct $name $(<$life>)? {
            $($(#[$head_meta])* pub $head: $head_type,)*
            $($(#[$meta])* #[serde(skip_serializing_if = "Option::is_none")] pub $key: Option<$type>,)*
        }
    };
}
pub(super) use sparse_form;

sparse_form! {
    /// A Compact DL-MAP IE. Its type decides which keys it has.
    IeForm<'a>, "an object with a type" {
        #[serde(rename = "type")]
        kind: Kind,;
        /// The IE's first bit in the message. Derived.
        bit_offset: Derived<usize>,
        /// The connection: a CID or an RCID, by the CID type in force.
        rcid: Bits<16>,
        /// Left out where it is clear.
        rcid_prefix: bool,
        nep: Nep,
        nsch: Bits<4>,
        shortened_diuc: Bits<3>,
        companded_sc: Bits<5>,
        diuc: Bits<4>,
        subchannels: Bits<8>,
        repetition: Bits<2>,
        extended_diuc: Bits<4>,
        bin_offset: Bits<8>,
        /// Band indices. A band AMC IE has either these or band_bitmap.
        bands: Vec<Bits<8>>,
        band_bitmap: Bits<24>,
        allocation_mode: Bits<2>,
        counts: Vec<Bits<8>>,
        /// Whole bytes.
        data: Nibbles,
        /// Null where the HARQ prefix is clear.
        harq: Option<HarqForm>,
        /// The bits after a clear HARQ prefix; left out where they are zero.
        harq_reserved: Bits<3>,
        /// Null where the CQICH indicator is clear.
        cqich: Option<CqichForm>,
        /// The CQI threshold that follows a clear CQICH indicator.
        threshold: Bits<3>,
        /// Null without UL append.
        uplink: Option<UplinkForm>,
        /// Null where the format stays as it is.
        format: Option<FormatForm>,
        harq_mode: HarqMode,
        subtype: Bits<5>,
        /// The nibbles after Length, of an unknown extension or a malformed MIMO IE.
        body: Nibbles,
        /// The reserved bits in wire order; left out where they are zero.
        reserved: Bits<3>,
        /// The MIMO IE; null with an error.
        ie: Option<MimoIe>,
        /// Derived.
        resolved: Derived<&'a Resolved>,
        /// Derived.
        problems: Derived<&'a [RecordProblem]>,
        /// Derived; left out where there is none.
        error: Derived<&'a RecordError>,
    }
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    #[default]
    Normal,
    BandAmc,
    Safety,
    Diuc,
    ExtendedDiuc,
    Format,
    AckBitmap,
    HarqModeSwitch,
    Mimo,
    Extension,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an object with ai_sn, spid and acid")]
pub struct HarqForm {
    pub ai_sn: Bits<1>,
    pub spid: Bits<2>,
    pub acid: Bits<4>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an object with the CQICH's fields")]
pub struct CqichForm {
    pub allocation_index: AllocationIndex,
    pub period: Bits<2>,
    pub frame_offset: Bits<3>,
    pub duration: Bits<4>,
}

sparse_form! {
    /// An appended uplink allocation. Its keys are those of the IE.
    UplinkForm, "an object with an allocation's size" {
        ;
        nep: Nep,
        nsch: Bits<4>,
        shortened_diuc: Bits<3>,
        companded_sc: Bits<5>,
        bin_offset: Bits<8>,
        harq: Option<HarqForm>,
        harq_reserved: Bits<3>,
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an object with the format's fields")]
pub struct FormatForm {
    pub cid_type: CidType,
    pub safety_pattern: Bits<5>,
    pub amc_subchannel_type: Bits<2>,
    pub max_bands: BandCount,
    pub broadcast_symbols: Bits<5>,
    pub dl_amc_symbols: Bits<6>,
    pub ul_amc_symbols: Bits<6>,
}
