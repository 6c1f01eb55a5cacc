//! The filter fields that the records of `dump --all` call for.

use serde_json::{Value, json};

use super::shark::Fields;

/// Bits that a record leaves out, or folds into others.
pub const NOT_IN_RECORDS: [&str; 12] = [
    "map_indicator",
    "reserved",
    "nband",
    "data_length",
    "padding",
    "subtype",
    "length",
    "extension.subtype",
    "extension.length",
    "unread",
    "expert.error",
    "expert.problem",
];

/// The sizes of the specification, by code.
const NEP_BITS: [u16; 16] =
    [48, 96, 144, 192, 288, 384, 480, 960, 1920, 2880, 3840, 4800, 9600, 14400, 19200, 24000];

#[derive(Default)]
struct Frame {
    fields: Fields,
    cid_type: Value,
    /// The message's last allocation.
    allocation: Option<Value>,
}

pub fn by_frame(records: &[Value], frames: usize) -> Vec<Fields> {
    let mut all: Vec<_> = (0..frames).map(|_| Frame::default()).collect();
    for record in records {
        all[record["frame"].as_u64().unwrap() as usize - 1].message(record);
    }
    all.into_iter().map(|frame| frame.fields).collect()
}

impl Frame {
    fn put(&mut self, name: &str, value: &Value) {
        let text = match value {
            Value::Null => return,
            Value::Array(items) => return items.iter().for_each(|item| self.put(name, item)),
            Value::String(text) if text.is_empty() => return,
            Value::String(text) => text.clone(),
            Value::Bool(flag) => u8::from(*flag).to_string(),
            other => other.to_string(),
        };
        self.fields.entry(name.to_owned()).or_default().push(text);
    }

    /// `names` are split at spaces, and each ends in its key.
    fn copy(&mut self, object: &Value, names: &str) {
        for name in names.split_whitespace() {
            self.put(name, &object[name.rsplit('.').next().unwrap()]);
        }
    }

    /// A flag that says whether a key that applies is more than null.
    fn presence(&mut self, name: &str, object: &Value, key: &str) {
        self.put(name, &json!(object.get(key).map(|value| !value.is_null())));
    }

    fn fault(&mut self, name: &str, fault: &Value) {
        self.put(name, &fault["code"]);
        self.put("message", &fault["message"]);
    }

    fn message(&mut self, record: &Value) {
        if let Some(ies) = record["ies"].as_array() {
            let hex = record["hex"].as_str().unwrap();
            self.copy(
                &record["state"],
                "state.layout state.cid_type state.max_bands state.harq_mode",
            );
            self.copy(record, "ul_map_appended");
            self.put("message_length", &json!(hex.len() / 2));
            let unread_ies = record["unread_ies"].as_u64().unwrap_or(0);
            self.put("ie_count", &json!(ies.len() as u64 + unread_ies));
            self.put("crc", &json!(hex[hex.len() - 8..]));
            (self.cid_type, self.allocation) = (record["state"]["cid_type"].clone(), None);
            ies.iter().for_each(|ie| self.ie(ie, hex));
        }
        self.fault("error", &record["error"]);
    }

    fn ie(&mut self, ie: &Value, message: &str) {
        self.copy(ie, "type bit_offset harq_mode data");
        if ie["type"] == "mimo" {
            self.mimo(ie, message);
        } else if ie.get("cqich").is_some() {
            self.allocation(ie);
        } else if ie["error"].is_null() {
            self.copy(ie, "body");
        }
        self.presence("new_format", ie, "format");
        let format = &ie["format"];
        self.copy(format, "cid_type safety_pattern amc_subchannel_type max_bands");
        self.copy(format, "broadcast_symbols dl_amc_symbols ul_amc_symbols");
        if !format.is_null() {
            self.cid_type = format["cid_type"].clone();
        }
        self.fault("error", &ie["error"]);
    }

    fn allocation(&mut self, ie: &Value) {
        self.copy(ie, "rcid subchannels repetition extended_diuc threshold");
        self.copy(ie, "bands band_bitmap allocation_mode counts");
        let diuc = if ie["type"] == "extended_diuc" { &json!(15) } else { &ie["diuc"] };
        self.put("allocation.diuc", diuc);
        if !ie["rcid"].is_null() && self.cid_type != "normal" {
            self.put("rcid_prefix", &json!(ie["rcid_prefix"] == true));
        }
        self.presence("uplink", ie, "uplink");
        self.presence("cqich_indicator", ie, "cqich");
        self.copy(&ie["cqich"], "allocation.allocation_index period frame_offset duration");
        for link in [ie, &ie["uplink"]] {
            self.copy(link, "allocation.nep nsch shortened_diuc companded_sc bin_offset");
            self.presence("harq", link, "harq");
            self.copy(&link["harq"], "ai_sn spid acid");
        }
        self.allocation = Some(ie.clone());
    }

    fn mimo(&mut self, record: &Value, message: &str) {
        let start = record["bit_offset"].as_u64().unwrap() as usize / 4;
        let length = usize::from_str_radix(&message[start + 2..start + 3], 16).unwrap();
        self.put("hex", &json!(message[start..start + 2 * length]));
        self.put("cqich_inferred", &json!(self.allocation.is_none()));
        self.copy(&self.allocation.clone().unwrap_or_default(), "allocation.rcid");

        let (ie, resolved) = (&record["ie"], &record["resolved"]);
        self.copy(ie, "antenna_grouping_selection codebook_precoding adaptive_bit_loading layers");
        self.presence("mode_change", ie, "mode_change");
        self.copy(&ie["mode_change"], "matrix mt antenna_index codebook_index bit_loading_index");
        for layer in ie["extra_layers"].as_array().into_iter().flatten() {
            self.copy(layer, "nep diuc cqich_allocation_index");
            self.put("nep_bits", &json!(layer["nep"].as_u64().map(|nep| NEP_BITS[nep as usize])));
        }
        self.put("cqich_num", &json!(ie["extra_cqich"].as_array().map(Vec::len)));
        for cqich in ie["extra_cqich"].as_array().into_iter().flatten() {
            self.copy(cqich, "feedback_type allocation_index usage");
        }
        self.copy(resolved, "resolved.matrix resolved.mt spatial_rate encoding modulations");
        self.copy(resolved, "resolved.antenna_index resolved.codebook_index");
        for problem in record["problems"].as_array().into_iter().flatten() {
            // The plug-in notes a bad CRC once, with its message.
            if problem["code"] != "bad_crc" {
                self.fault("problems", problem);
            }
        }
    }
}
