//! The names, widths and values that the plug-in takes from the library.

use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::map::{CidType, MapField, MaxBands, State};
use crate::{BitLoadingIndex, CqichUsage, FeedbackType, Field, HarqMode, Layout, Matrix, Mt, Nep};

/// In the order of their codes.
const CID_TYPES: [CidType; 4] = [CidType::Normal, CidType::Rcid11, CidType::Rcid7, CidType::Rcid3];
const HARQ_MODES: [HarqMode; 2] = [HarqMode::CtcIr, HarqMode::Chase];

pub fn all() -> Value {
    let ie = Field::ALL.iter().map(|&field| (format!("{field:?}"), row(MapField::Mimo(field))));
    let map = MapField::ALL.iter().map(|&field| (format!("{field:?}"), row(field)));
    let band_widths = MaxBands::ALL.map(|bands| {
        let widths = json!({"index": bands.index_width(), "bitmap": bands.bitmap_width()});
        (bands.count().to_string(), widths)
    });
    let State { layout, cid_type, max_bands, harq_mode } = State::default();
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "ie": Map::from_iter(ie),
        "map": Map::from_iter(map),
        "band_widths": Map::from_iter(band_widths),
        "loading": by_code(Field::BitLoadingIndex.width(), loading),
        "nep_bits": by_code(Field::Nep.width(), nep_bits),
        "default_state": {
            "layout": layout,
            "cid_type": cid_type,
            "max_bands": max_bands.count(),
            "harq_mode": harq_mode,
        },
        "state_choices": {
            "layout": [Layout::Abl, Layout::Baseline],
            "cid_type": CID_TYPES,
            "max_bands": MaxBands::ALL.map(MaxBands::count),
            "harq_mode": HARQ_MODES,
        },
    })
}

fn row(field: MapField) -> Value {
    let values = values(field);
    let kind = match (&values["0"], field) {
        (Value::Bool(_), _) => "boolean",
        (Value::String(_), _) => "string",
        (_, MapField::Data | MapField::Body | MapField::Unread | MapField::Crc) => "string",
        _ => "number",
    };
    json!({
        "key": field.key(),
        "filter": filter(field),
        "title": field.to_string(),
        "width": field.width(),
        "kind": kind,
        "values": values,
        "meanings": meanings(field),
    })
}

/// The name in filters. It is the JSON key, and the MIMO IE has the first right to a key.
fn filter(field: MapField) -> Option<String> {
    let key = field.key();
    match field {
        // In JSON, `type` is the name of the IE as a whole.
        MapField::Type | MapField::Mimo(Field::Type) => None,
        MapField::Cid => filter(MapField::Rcid),
        MapField::Mimo(_) => Some(key.to_owned()),
        MapField::Subtype | MapField::Length => Some(format!("extension.{key}")),
        _ if Field::ALL.iter().any(|own| own.key() == key) => Some(format!("allocation.{key}")),
        _ => Some(key.to_owned()),
    }
}

/// Each code's value in JSON, or null where that is the code itself.
fn values(field: MapField) -> Value {
    let width = field.width();
    match field {
        MapField::Mimo(Field::Layers) => by_code(width, |code| Some(code + 1)),
        MapField::Mimo(Field::Mt) => by_code(width, |code| Some(Mt::from_wire(code))),
        MapField::Mimo(Field::Matrix) => by_code(width, Matrix::from_code),
        MapField::Mimo(Field::FeedbackType) => by_code(width, FeedbackType::from_code),
        MapField::Mimo(Field::Usage) => by_code(width, CqichUsage::from_code),
        MapField::CidType => by_code(width, |code| CID_TYPES.get(usize::from(code)).copied()),
        MapField::HarqMode => by_code(width, |code| HARQ_MODES.get(usize::from(code)).copied()),
        MapField::MaxBands => {
            by_code(width, |code| MaxBands::ALL.get(usize::from(code)).map(|bands| bands.count()))
        }
        MapField::AiSn => Value::Null,
        _ if width == 1 => by_code(width, |code| Some(code == 1)),
        _ => Value::Null,
    }
}

/// What stands in brackets after a value.
fn meanings(field: MapField) -> Value {
    match field {
        MapField::Nep | MapField::Mimo(Field::Nep) => {
            by_code(field.width(), |code| Some(format!("{} bits", nep_bits(code)?)))
        }
        MapField::Mimo(Field::BitLoadingIndex) => by_code(field.width(), |code| {
            Some(loading(code).map_or("uniform".to_owned(), |row| row.join(" ")))
        }),
        _ => Value::Null,
    }
}

fn loading(code: u8) -> Option<Vec<String>> {
    let row = BitLoadingIndex::new(code).ok()?.modulations()?;
    Some(row.iter().map(ToString::to_string).collect())
}

fn nep_bits(code: u8) -> Option<u16> {
    Nep::new(code).ok().map(Nep::bits)
}

fn by_code<T: Serialize>(width: u8, value: impl Fn(u8) -> Option<T>) -> Value {
    (0..1 << width).map(|code: u8| (code.to_string(), json!(value(code)))).collect()
}
