//! A HARQ-MAP message as a table.

use crate::map::{MapField, MapFieldRead, Message};
use crate::record::{IeRecord, MessageRecord};
use crate::{Field, Nep};

use super::columns::Columns;
use super::ie::{Loops, count, describe_faults, describe_mode, field_columns};

pub fn explain(record: &MessageRecord) -> String {
    let (place, state) = (record.place(), record.state);
    let assumed = if record.state_assumed { " (assumed)" } else { "" };
    let mut text = format!(
        "{}  ({place}, layout {}, CID type {}{assumed}, HARQ {})\n\n",
        record.hex, state.layout, state.cid_type, state.harq_mode
    );
    if record.hex.is_empty() {
        text = format!("{place}\n");
    }
    if let Ok(message) = Message::parse_lenient(&record.bytes) {
        text += &field_table(record, message).render();
    }
    for ie in record.ies.iter().flatten().filter(|ie| ie.entry.is_mimo() || ie.error.is_some()) {
        text += &describe_ie(ie);
    }
    if record.error.is_some() && !text.ends_with("\n\n") {
        text += "\n";
    }
    text + &describe_faults(&[], record.error.as_ref())
}

fn describe_ie(ie: &IeRecord) -> String {
    let name = if ie.entry.is_mimo() { "MIMO IE" } else { "HARQ mode switch" };
    let connection = match ie.entry.rcid.filter(|_| ie.entry.is_mimo()) {
        Some(rcid) => format!(", for connection {}", rcid.get()),
        None => String::new(),
    };
    let mode = ie.resolved.as_ref().map(describe_mode).unwrap_or_default().render();
    let faults = describe_faults(&ie.problems, ie.error.as_ref());
    format!("\n{name} at bit {}{connection}\n{mode}{faults}", ie.entry.bit_offset)
}

fn field_table(record: &MessageRecord, message: Message) -> Columns {
    let ies = record.ies.as_deref().unwrap_or_default();
    let errors = ies.iter().filter_map(|ie| ie.error.as_ref()).chain(&record.error);
    let problems = ies.iter().flat_map(|ie| &ie.problems);
    let marks: Vec<_> = (errors.map(|error| (error.bit_offset, error.code)))
        .chain(problems.map(|problem| (problem.bit_offset, problem.code)))
        .collect();

    let mut reads = Vec::new();
    message.trace(record.state, |read| reads.push(read));
    let (mut table, mut loops) = (field_columns(), Loops::default());
    for (index, &MapFieldRead { field, bit_offset, width, value, .. }) in reads.iter().enumerate() {
        if matches!(field, MapField::Type | MapField::Crc) {
            table.row(&[]);
            loops = Loops::default();
        }
        let meaning = match field {
            MapField::Mimo(field) => loops.meaning(field, value as u8),
            // Only Length tells the two IEs of sub-type 1 apart.
            MapField::Subtype if value == 1 => {
                match reads.get(index + 1).map(|length| length.value) {
                    Some(2) => "HARQ mode switch".to_owned(),
                    _ => loops.meaning(Field::Subtype, 1),
                }
            }
            MapField::Crc if message.check_crc().is_ok() => "good".to_owned(),
            _ => meaning(field, value),
        };
        let mark = marks.iter().find(|(offset, _)| *offset == Some(bit_offset));
        let meaning = meaning + &mark.map(|(_, code)| format!("  <-- {code}")).unwrap_or_default();
        let (bits, value) = match field {
            MapField::Crc => (format!("0x{value:08x}"), String::new()),
            _ => (format!("{value:00$b}", usize::from(width)), value.to_string()),
        };
        table.row(&[&bit_offset, &width, &bits, &field, &value, &meaning.trim_start()]);
    }
    table
}

fn meaning(field: MapField, value: u32) -> String {
    let one_of = |names: &[&str]| names.get(value as usize).copied().unwrap_or_default().to_owned();
    match field {
        MapField::MessageLength | MapField::Length | MapField::DataLength => count(value, "byte"),
        MapField::IeCount => count(value, "IE"),
        MapField::Type => one_of(&[
            "normal allocation",
            "band AMC allocation",
            "safety allocation",
            "DIUC allocation",
            "format",
            "ACK bitmap",
            "reserved",
            "extension IE",
        ]),
        MapField::UlMapAppended | MapField::UlAppend => one_of(&["no", "yes"]),
        MapField::HarqPrefix => one_of(&["no HARQ control", "HARQ control follows"]),
        MapField::CqichIndicator => one_of(&["no CQICH", "a CQICH follows"]),
        MapField::NewFormat => one_of(&["as before", "a new format follows"]),
        MapField::CidType => one_of(&["normal", "rcid11", "rcid7", "rcid3"]),
        MapField::MaxBands => one_of(&["3 bands", "6 bands", "12 bands", "24 bands"]),
        MapField::AllocationMode => one_of(&["one count", "a count for each band"]),
        MapField::HarqMode => one_of(&["ctc_ir", "chase"]),
        MapField::Nep => {
            let nep = Nep::new(value as u8);
            nep.map(|nep| format!("{} bits", nep.bits())).unwrap_or_default()
        }
        _ => String::new(),
    }
}
