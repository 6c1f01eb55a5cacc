//! A MIMO IE as a table.

use crate::record::{Record, RecordError, RecordProblem};
use crate::{
    BitLoadingIndex, Context, CqichUsage, FeedbackType, Field, FieldRead, Matrix, Nep, Resolved,
    trace,
};

use super::columns::{Columns, join};

/// The most that Length can claim, and a byte for the offset.
const WINDOW_DIGITS: usize = 2 * 16;

pub fn explain(record: &Record) -> String {
    if let Some(error) = record.error.as_ref().filter(|error| error.field.is_none()) {
        return format!("error ({}): {}: {}\n", error.code, record.place(), error.message);
    }
    let (shown, more) = match record.hex.split_at_checked(WINDOW_DIGITS) {
        Some((shown, rest)) if !rest.is_empty() => (shown, "..."),
        _ => (&record.hex[..], ""),
    };
    let context = describe_context(record.context, record.cqich_inferred);
    let mut text = format!("{shown}{more}  ({context})\n\n{}\n", field_table(record).render());
    if let Some(resolved) = &record.resolved {
        text += &describe_mode(resolved).render();
    }
    text + &describe_faults(&record.problems, record.error.as_ref())
}

pub fn describe_faults(problems: &[RecordProblem], error: Option<&RecordError>) -> String {
    let mut text = String::new();
    for problem in problems {
        text += &format!("problem ({}): {}\n", problem.code, problem.message);
    }
    if let Some(error) = error {
        text += &format!("error ({}): {}\n", error.code, error.message);
    }
    text
}

pub fn field_columns() -> Columns {
    Columns::with_header(&["Bit", "Width", "Bits", "Field", "Value", "Meaning"])
}

fn field_table(record: &Record) -> Columns {
    let mut fields = Vec::new();
    trace(record.window.bytes(), 0, record.context, |read| fields.push(read));

    let mut table = field_columns();
    let mut unmarked_error = record.error.as_ref();
    let mut loops = Loops::default();
    for read in fields {
        let FieldRead { field, width, value, .. } = read;
        let offset = read.bit_offset.saturating_add(record.bit_offset);
        let problem = record.problems.iter().find(|problem| problem.bit_offset == Some(offset));
        let error = unmarked_error.take_if(|error| error.bit_offset == Some(offset));
        let mark = error.map(|error| error.code).or(problem.map(|problem| problem.code));
        let meaning = loops.meaning(field, value)
            + &mark.map(|code| format!("  <-- {code}")).unwrap_or_default();
        let bits = format!("{value:00$b}", usize::from(width));
        table.row(&[&offset, &width, &bits, &field, &value, &meaning.trim_start()]);
    }
    // A field that does not fit has no bits to show.
    if let Some(error) = unmarked_error
        && let (Some(offset), Some(field)) = (error.bit_offset, error.field)
    {
        table.row(&[&offset, &"", &"", &field, &"", &format!("<-- {}", error.code)]);
    }
    table
}

/// The turn that each of the table's loops is in.
#[derive(Default)]
pub struct Loops {
    extra_layer: u8,
    cqich: u8,
}

impl Loops {
    pub fn meaning(&mut self, field: Field, value: u8) -> String {
        self.extra_layer += u8::from(matches!(field, Field::Nep | Field::Diuc));
        self.cqich += u8::from(field == Field::FeedbackType);
        let (layer, cqich) = (self.extra_layer + 1, self.cqich);
        let either = |clear: &str, set: &str| Some(if value == 0 { clear } else { set }.to_owned());
        let meaning = match field {
            Field::Type => (value == 7).then(|| "extension IE".to_owned()),
            Field::Subtype => (value == 1).then(|| "MIMO".to_owned()),
            Field::Length => Some(count(value, "byte")),
            Field::ModeChange => either("as in the previous allocation", "a new mode follows"),
            Field::AntennaGroupingSelection
            | Field::CodebookPrecoding
            | Field::AdaptiveBitLoading => either("not applied", "applied"),
            Field::Layers => Some(count(value + 1, "layer")),
            Field::Matrix => {
                Matrix::from_code(value).map(|matrix| describe_matrix(matrix).to_owned())
            }
            Field::Mt => Some(count(value + 1, "STC output")),
            Field::AntennaIndex => Some(format!("grouping or selection {value}")),
            Field::CodebookIndex => Some(format!("precoder is word {value}")),
            Field::BitLoadingIndex => BitLoadingIndex::new(value).ok().map(describe_loading),
            Field::Nep => {
                Nep::new(value).ok().map(|nep| format!("layer {layer}: {} bits", nep.bits()))
            }
            Field::Diuc if value > 12 => Some(format!("layer {layer}: carries no data")),
            Field::Diuc => Some(format!("layer {layer}: the cell's burst profile {value}")),
            Field::CqichAllocationIndex => Some(format!("layer {layer}: CQICH {value}")),
            Field::CqichNum => Some(count(value, "extra CQICH")),
            Field::FeedbackType => {
                FeedbackType::from_code(value).map(|kind| format!("extra {cqich}: {kind}"))
            }
            Field::AllocationIndex => Some(format!("extra {cqich}: CQICH {value}")),
            Field::Usage => {
                CqichUsage::from_code(value).map(|usage| format!("extra {cqich}: {usage}"))
            }
            _ => None,
        };
        meaning.unwrap_or_default()
    }
}

fn describe_context(context: Context, inferred: bool) -> String {
    let Context { layout, harq_mode, .. } = context;
    let cqich = if context.cqich_indicator { "yes" } else { "no" };
    format!(
        "layout {layout}, HARQ {harq_mode}, CQICH {cqich}{}",
        if inferred { ", inferred" } else { "" }
    )
}

pub fn describe_mode(resolved: &Resolved) -> Columns {
    let layers = count(resolved.extra_layers().len() as u8 + 1, "layer");
    let streams = count(resolved.spatial_rate(), "stream");
    let loading = resolved.bit_loading_index().unwrap_or(BitLoadingIndex::UNIFORM);

    let mut lines = Columns::default();
    lines.row(&[
        &"Matrix",
        &format!("{}, Mt {}", describe_matrix(resolved.matrix()), resolved.mt()),
    ]);
    lines.row(&[&"Encoding", &format!("{}: {layers} on {streams}", resolved.encoding())]);
    lines.row(&[&"Modulations", &describe_loading(loading)]);
    if let Some(index) = resolved.antenna_index() {
        lines.row(&[&"Antennas", &format!("grouping or selection {index}")]);
    }
    if let Some(index) = resolved.codebook_index() {
        lines.row(&[&"Precoder", &format!("codebook word {index}")]);
    }
    lines
}

fn describe_matrix(matrix: Matrix) -> &'static str {
    match matrix {
        Matrix::A => "A (transmit diversity)",
        Matrix::B => "B (hybrid)",
        Matrix::C => "C (spatial multiplexing)",
        Matrix::Reserved => "reserved",
    }
}

fn describe_loading(index: BitLoadingIndex) -> String {
    index
        .modulations()
        .map_or("uniform, from each layer's burst profile".to_owned(), |row| join(row, " "))
}

pub fn count(number: impl Into<u32>, noun: &str) -> String {
    let number = number.into();
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
