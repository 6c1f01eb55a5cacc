//! The serde form of the typed values. It spells out the flags and counts that the types imply, so
//! reading it back has to check that they agree.

use core::{fmt, marker::PhantomData, ops::RangeInclusive};

use serde::de::{self, Deserializer, Unexpected, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use super::list::{Filler, List};
use super::value::UpToThree;
use super::{
    AllocationIndex, AntennaIndex, CodebookIndex, Contradiction, Diuc, Encoding, ExtraCqich,
    ExtraLayer, Flags, LayerCoding, Matrix, MimoIe, Mode, ModeSignal, Modulation, Mt, Nep,
    Resolved,
};

/// The fields of a MIMO_Compact_DL-MAP_IE. What is absent on the wire is null.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an IE object")]
struct Ie {
    antenna_grouping_selection: Option<bool>,
    codebook_precoding: Option<bool>,
    adaptive_bit_loading: Option<bool>,
    /// The number of layers: one more than extra_layers has entries.
    #[cfg_attr(feature = "schema", schemars(with = "Option<u8>", range(min = 1, max = 4)))]
    layers: Option<LayerCount>,
    /// Null for Mode Change = 0.
    mode_change: Option<Mode>,
    /// Layers 2 and above.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<Layer>>", length(max = 3)))]
    extra_layers: Option<UpToThree<ExtraLayer>>,
    /// Null without the CQICH indicator, and empty for a CQICH_Num of 0.
    #[cfg_attr(feature = "schema", schemars(with = "Option<Vec<ExtraCqich>>", length(max = 3)))]
    extra_cqich: Option<UpToThree<ExtraCqich>>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(transparent)]
struct LayerCount(u8);

impl<'de> Deserialize<'de> for LayerCount {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_u8(InRange(1..=4)).map(Self)
    }
}

#[derive(Debug, thiserror::Error)]
enum Disagreement {
    #[error("{flag} is {stated}, but mode_change.{index} is {}", if *stated { "null" } else { "given" })]
    Flag { flag: &'static str, index: &'static str, stated: bool },
    #[error("layers is {stated}, but layer 1 and extra_layers make {counted}")]
    Layers { stated: u8, counted: u8 },
    #[error(transparent)]
    Parts(#[from] Contradiction),
}

impl Ie {
    fn to_typed(&self) -> Result<MimoIe, Disagreement> {
        let keep = ModeSignal::Keep(Flags {
            antenna_grouping_selection: self.antenna_grouping_selection == Some(true),
            codebook_precoding: self.codebook_precoding == Some(true),
            adaptive_bit_loading: self.adaptive_bit_loading == Some(true),
        });
        let ie = MimoIe::from_parts(
            self.mode_change.map_or(keep, ModeSignal::Change),
            self.extra_layers.as_deref().unwrap_or_default(),
            self.extra_cqich.as_deref(),
        )?;

        let agree = |flag, index, stated, implied| match stated {
            Some(stated) if stated != implied => Err(Disagreement::Flag { flag, index, stated }),
            _ => Ok(()),
        };
        let Flags {
            antenna_grouping_selection: antenna,
            codebook_precoding: codebook,
            adaptive_bit_loading: loading,
        } = ie.flags();
        agree(
            "antenna_grouping_selection",
            "antenna_index",
            self.antenna_grouping_selection,
            antenna,
        )?;
        agree("codebook_precoding", "codebook_index", self.codebook_precoding, codebook)?;
        agree("adaptive_bit_loading", "bit_loading_index", self.adaptive_bit_loading, loading)?;
        match (self.layers, ie.layers()) {
            (Some(LayerCount(stated)), counted) if stated != counted => {
                Err(Disagreement::Layers { stated, counted })
            }
            _ => Ok(ie),
        }
    }
}

impl Serialize for MimoIe {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let flags = self.flags();
        Ie {
            antenna_grouping_selection: Some(flags.antenna_grouping_selection),
            codebook_precoding: Some(flags.codebook_precoding),
            adaptive_bit_loading: Some(flags.adaptive_bit_loading),
            layers: Some(LayerCount(self.layers())),
            mode_change: self.mode().change(),
            extra_layers: Some(self.extra_layers),
            extra_cqich: self.extra_cqich,
        }
        .serialize(output)
    }
}

/// A missing key counts as null. Flags and `layers` may be left out, but not contradicted.
impl<'de> Deserialize<'de> for MimoIe {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ie::deserialize(input)?.to_typed().map_err(de::Error::custom)
    }
}

/// One of layers 2 to 4, with nep in HARQ mode ctc_ir and diuc in chase.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields, expecting = "an object with nep or diuc")]
struct Layer {
    #[cfg_attr(feature = "schema", schemars(skip_serializing_if = "Option::is_none"))]
    nep: Option<Nep>,
    #[cfg_attr(feature = "schema", schemars(skip_serializing_if = "Option::is_none"))]
    diuc: Option<Diuc>,
    cqich_allocation_index: Option<AllocationIndex>,
}

impl Serialize for ExtraLayer {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let (nep, diuc) = match self.coding {
            LayerCoding::Nep(nep) => (Some(nep), None),
            LayerCoding::Diuc(diuc) => (None, Some(diuc)),
        };
        // JSON shows only the key that applies, but a compact format finds its fields by position.
        let positional = !output.is_human_readable();
        let mut layer = output.serialize_struct("Layer", if positional { 3 } else { 2 })?;
        if positional || nep.is_some() {
            layer.serialize_field("nep", &nep)?;
        }
        if positional || diuc.is_some() {
            layer.serialize_field("diuc", &diuc)?;
        }
        layer.serialize_field("cqich_allocation_index", &self.cqich_allocation_index)?;
        layer.end()
    }
}

impl<'de> Deserialize<'de> for ExtraLayer {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Layer { nep, diuc, cqich_allocation_index } = Layer::deserialize(input)?;
        let coding = match (nep, diuc) {
            (Some(nep), None) => LayerCoding::Nep(nep),
            (None, Some(diuc)) => LayerCoding::Diuc(diuc),
            _ => return Err(de::Error::custom("a layer needs exactly one of nep and diuc")),
        };
        Ok(Self { coding, cqich_allocation_index })
    }
}

/// What the IE means for its burst.
#[derive(Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
struct Meaning {
    matrix: Matrix,
    mt: Mt,
    /// The number of QAM streams sent at once.
    spatial_rate: u8,
    encoding: Encoding,
    antenna_index: Option<AntennaIndex>,
    codebook_index: Option<CodebookIndex>,
    /// One for each stream; null for uniform loading.
    modulations: Option<&'static [Modulation]>,
}

impl Serialize for Resolved {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        Meaning {
            matrix: self.matrix(),
            mt: self.mt(),
            spatial_rate: self.spatial_rate(),
            encoding: self.encoding(),
            antenna_index: self.antenna_index(),
            codebook_index: self.codebook_index(),
            modulations: self.modulations(),
        }
        .serialize(output)
    }
}

#[cfg(feature = "schema")]
macro_rules! schema_from_form {
    ($($typed:ident as $form:ident),*) => {$(
        impl schemars::JsonSchema for $typed {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                stringify!($typed).into()
            }

            fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
                $form::json_schema(generator)
            }
        }
    )*};
}
#[cfg(feature = "schema")]
schema_from_form!(MimoIe as Ie, Resolved as Meaning);

impl<T: Serialize> Serialize for UpToThree<T> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        (**self).serialize(output)
    }
}

impl<'de, T: Filler + Deserialize<'de>> Deserialize<'de> for UpToThree<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_seq(Entries(PhantomData))
    }
}

struct Entries<T>(PhantomData<T>);

impl<'de, T: Filler + Deserialize<'de>> Visitor<'de> for Entries<T> {
    type Value = UpToThree<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of at most 3 entries")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut list = List::EMPTY;
        while let Some(entry) = entries.next_element()? {
            list.push(entry)
                .map_err(|_| de::Error::custom("expected at most 3 entries, found more"))?;
        }
        Ok(list)
    }
}

/// Reads an integer, and names the range if it is anything else.
pub(super) struct InRange(pub RangeInclusive<u8>);

impl Visitor<'_> for InRange {
    type Value = u8;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an integer from {} to {}", self.0.start(), self.0.end())
    }

    fn visit_u64<E: de::Error>(self, found: u64) -> Result<u8, E> {
        let value = u8::try_from(found).ok().filter(|value| self.0.contains(value));
        value.ok_or_else(|| E::invalid_value(Unexpected::Unsigned(found), &self))
    }

    fn visit_i64<E: de::Error>(self, found: i64) -> Result<u8, E> {
        match u64::try_from(found) {
            Ok(found) => self.visit_u64(found),
            Err(_) => Err(E::invalid_value(Unexpected::Signed(found), &self)),
        }
    }

    /// Spreadsheets and data frames write 2 as 2.0, and JSON Schema calls that an integer.
    fn visit_f64<E: de::Error>(self, found: f64) -> Result<u8, E> {
        let value = self.0.clone().find(|&value| f64::from(value) == found);
        value.ok_or_else(|| E::invalid_value(Unexpected::Float(found), &self))
    }
}
