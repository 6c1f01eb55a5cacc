//! `mimo-ie schema`

use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use wimax_mimo_ie::MimoIe;
use wimax_mimo_ie::campaign::{Case, Finding};
use wimax_mimo_ie::capture::{MessageRecord, MimoRecord, Record};
use wimax_mimo_ie::link::study::StudyReport;
use wimax_mimo_ie::phy::TableFile;
use wimax_mimo_ie::replay;

use crate::output::outcome::{Outcome, Verdict};
use crate::output::stream::print_json;

/// Print the JSON Schema of what a command prints or reads
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie schema > record.schema.json
  mimo-ie schema ie")]
pub struct Args {
    /// Which JSON to describe
    #[arg(value_enum, default_value = "record")]
    name: Document,
}

#[derive(Clone, clap::ValueEnum)]
enum Document {
    /// What `decode` prints
    Record,
    /// A bare IE, as `encode` reads it
    Ie,
    /// What `dump` prints
    Dump,
    /// What `dump --all` prints and `pack` reads
    Message,
    /// What `generate` prints
    Case,
    /// What `check --json` prints
    Finding,
    /// What `transmit` prints
    Transmit,
    /// What `loopback` prints
    Loopback,
    /// What `receive` prints
    Receive,
    /// A line that `simulate` prints
    Simulate,
    /// What `select` prints
    Select,
    /// The data that `study` writes
    Study,
    /// The file that --codebook and --diuc-table read
    Tables,
}

pub fn run(args: Args) -> Outcome {
    // Ajv refuses a format that it does not know, such as "uint8", and the ranges say as much.
    let no_formats = RecursiveTransform(|schema: &mut Schema| drop(schema.remove("format")));
    let settings = SchemaSettings::draft2020_12().with_transform(no_formats);
    let printed = settings.clone().for_serialize().into_generator();
    let read = settings.for_deserialize().into_generator();
    let schema = match args.name {
        Document::Record => printed.into_root_schema_for::<Record>(),
        Document::Ie => read.into_root_schema_for::<MimoIe>(),
        Document::Dump => printed.into_root_schema_for::<MimoRecord>(),
        Document::Message => read.into_root_schema_for::<MessageRecord>(),
        Document::Case => printed.into_root_schema_for::<Case>(),
        Document::Finding => printed.into_root_schema_for::<Finding>(),
        Document::Transmit => printed.into_root_schema_for::<replay::Stages>(),
        Document::Loopback => printed.into_root_schema_for::<replay::Report>(),
        Document::Receive => printed.into_root_schema_for::<replay::Reception>(),
        Document::Simulate => printed.into_root_schema_for::<replay::Point>(),
        Document::Select => printed.into_root_schema_for::<replay::Selection>(),
        Document::Study => printed.into_root_schema_for::<StudyReport>(),
        Document::Tables => read.into_root_schema_for::<TableFile>(),
    };
    print_json(&schema, true)?;
    Ok(Verdict::AllGood)
}
