//! `mimo-ie tables`

use clap::ValueEnum;
use serde_json::{Map, Value, json};
use wimax_mimo_ie::link::adaptation::{FeedbackIndex, Scheme, threshold_db};
use wimax_mimo_ie::phy::{
    BurstProfile, Codebook, CodebookBits, ComplexMatrix, DiucTable, TableFile,
};
use wimax_mimo_ie::replay::Spelling;
use wimax_mimo_ie::{BitLoadingIndex, CqichUsage, FeedbackType, Nep};

use crate::flags::choice::one_of;
use crate::output::columns::{Columns, join};
use crate::output::json_layout;
use crate::output::outcome::{Failure, Outcome, Verdict};
use crate::output::stream::print;

/// Print the built-in tables, each with its standing
///
/// The JSON is what --codebook and --diuc-table read, so it is the place to start your own.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie tables loading
  mimo-ie tables codebook --antennas 4 --mt 2 --codebook-bits 3 --json > book.json
  mimo-ie tables diuc --json > diuc.json")]
pub struct Args {
    /// Which table [default: all]
    #[arg(value_enum)]
    name: Option<Table>,

    /// Print JSON rather than text
    #[arg(long)]
    json: bool,

    /// Only codebooks for this many antennas
    #[arg(long, value_name = "N")]
    antennas: Option<usize>,

    /// Only codebooks for this Mt
    #[arg(long, value_name = "N")]
    mt: Option<usize>,

    /// Only codebooks of this size
    #[arg(long, value_name = "BITS", value_parser = one_of(CodebookBits::NAMES))]
    codebook_bits: Option<CodebookBits>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Table {
    /// Bit Loading Index to modulations
    Loading,
    /// The 25 loadings that a station can ask for
    FeedbackIndex,
    /// The 38 numbered modulation and coding schemes
    Schemes,
    /// The CINR at which each burst profile loses one packet in ten
    Thresholds,
    /// Feedback types of an extra CQICH
    FeedbackType,
    /// Usages of an extra CQICH
    Usage,
    /// Nep code to packet size
    Nep,
    /// The pairs of modulation and rate that each code has
    Fec,
    /// The default burst profile of each DIUC
    Diuc,
    /// Precoding codebooks; as text, the words are shown when this table is named
    #[value(alias = "codebooks")]
    Codebook,
}

struct Section {
    key: &'static str,
    title: &'static str,
    standing: &'static str,
    text: String,
    json: Value,
}

pub fn run(args: Args) -> Outcome {
    let section = |table: &Table| match table {
        Table::Loading => Ok(loading()),
        Table::FeedbackIndex => Ok(feedback_index()),
        Table::Schemes => Ok(schemes()),
        Table::Thresholds => Ok(thresholds()),
        Table::FeedbackType => {
            Ok(names("feedback_type", "Feedback type", (0..).map_while(FeedbackType::from_code)))
        }
        Table::Usage => Ok(names("usage", "CQICH usage", (0..).map_while(CqichUsage::from_code))),
        Table::Nep => Ok(nep()),
        Table::Fec => Ok(fec()),
        Table::Diuc => Ok(diuc()),
        Table::Codebook => codebooks(&args),
    };
    let tables = if args.name.is_some() { args.name.as_slice() } else { Table::value_variants() };
    let sections = tables.iter().map(section).collect::<Result<Vec<_>, _>>()?;

    if args.json {
        let standing: Map<_, _> =
            sections.iter().map(|section| (section.key.into(), section.standing.into())).collect();
        let (version, standing) = (TableFile::VERSION.into(), standing.into());
        let tables = sections.iter().map(|section| (section.key, &section.json));
        let entries = [("version", &version), ("standing", &standing)].into_iter().chain(tables);
        print(json_layout::object(entries, 0) + "\n")?;
    } else {
        let show = |section: &Section| {
            format!("{} [{}]\n{}", section.title, section.standing, section.text)
        };
        print(join(sections.iter().map(show), "\n"))?;
    }
    Ok(Verdict::AllGood)
}

fn loading() -> Section {
    let mut text = Columns::with_header(&["Index", "Modulations"]);
    let rows = (0..).map_while(|index| BitLoadingIndex::new(index).ok()).map(|index| {
        let uniform = "uniform, from each layer's burst profile".to_owned();
        text.row(&[&index, &index.modulations().map_or(uniform, |row| join(row, " "))]);
        json!({ "index": index, "modulations": index.modulations() })
    });
    let json = rows.collect();
    Section {
        key: "loading",
        title: "Bit Loading Index",
        standing: "proposal",
        text: text.render(),
        json,
    }
}

fn feedback_index() -> Section {
    let mut text = Columns::with_header(&["Index", "Modulations", "Bit Loading Index"]);
    let rows = FeedbackIndex::all().map(|index| {
        let (modulations, loading) = (index.modulations(), index.bit_loading_index());
        text.row(&[&index, &join(modulations, " "), &loading]);
        json!({ "index": index, "modulations": modulations, "bit_loading_index": loading })
    });
    let (json, title) = (rows.collect(), "Feedback index");
    Section { key: "feedback_index", title, standing: "proposal", text: text.render(), json }
}

fn schemes() -> Section {
    let header =
        ["ID", "Modulations", "Rate", "Bits a tone", "Bit Loading Index", "Feedback index"];
    let mut text = Columns::with_header(&header);
    let rows = (1..).map_while(|id| Some((id, Scheme::from_id(id)?))).map(|(id, scheme)| {
        let (modulations, rate, bits) =
            (scheme.modulations(), scheme.rate(), scheme.bits_per_tone());
        let (loading, feedback) = (scheme.bit_loading_index(), scheme.feedback_index());
        text.row(&[&id, &join(modulations, " "), &rate, &bits, &loading, &join(feedback, "")]);
        json!({
            "id": id, "modulations": modulations, "rate": rate, "bits_per_tone": bits,
            "bit_loading_index": loading, "feedback_index": feedback,
        })
    });
    let (json, title) = (rows.collect(), "Modulation and coding schemes");
    Section { key: "schemes", title, standing: "proposal", text: text.render(), json }
}

fn thresholds() -> Section {
    let mut text = Columns::with_header(&["Profile", "64 bytes", "1000 bytes"]);
    let rows = BurstProfile::all().filter_map(|profile| {
        let shown = |bytes| threshold_db(profile, bytes).map(|db| (db * 1e2).round() / 1e2);
        let (short, long) = (shown(64)?, shown(1000)?);
        text.row(&[&profile, &format!("{short:.1}"), &format!("{long:.1}")]);
        let mut row = json!(profile);
        row["cinr_db"] = json!({ "64": short, "1000": long });
        Some(row)
    });
    let (json, title) = (rows.collect(), "CINR in dB that loses one packet in ten");
    Section { key: "thresholds", title, standing: "ours", text: text.render(), json }
}

fn names(
    key: &'static str,
    title: &'static str,
    values: impl Iterator<Item = impl ToString>,
) -> Section {
    let mut text = Columns::with_header(&["Code", "Name"]);
    let rows = values.enumerate().map(|(code, name)| {
        text.row(&[&code, &name]);
        json!({ "code": code, "name": name.to_string() })
    });
    let json = rows.collect();
    Section { key, title, standing: "proposal", text: text.render(), json }
}

fn nep() -> Section {
    let mut text = Columns::with_header(&["Code", "Bits"]);
    let rows = (0..).map_while(|code| Nep::new(code).ok()).map(|nep| {
        text.row(&[&nep, &nep.bits()]);
        json!({ "code": nep, "bits": nep.bits() })
    });
    let json = rows.collect();
    Section { key: "nep", title: "Nep", standing: "unverified", text: text.render(), json }
}

fn fec() -> Section {
    let mut text = Columns::with_header(&["Code type", "Profile"]);
    let rows = BurstProfile::all().filter_map(|profile| {
        let code_type = profile.fec_code_type().ok()?;
        text.row(&[&code_type, &profile]);
        let mut row = json!(profile);
        row["fec_code_type"] = code_type.into();
        Some(row)
    });
    let json = rows.collect();
    Section { key: "fec", title: "FEC code types", standing: "checked", text: text.render(), json }
}

fn diuc() -> Section {
    let table = DiucTable::default();
    let mut text = Columns::with_header(&["DIUC", "Profile"]);
    for (diuc, profile) in table.entries() {
        text.row(&[&diuc, &profile]);
    }
    Section {
        key: "diuc",
        title: "Default DIUC table",
        standing: "ours",
        text: text.render(),
        json: json!(table),
    }
}

fn codebooks(args: &Args) -> Result<Section, Failure> {
    let is_wanted = |book: &Codebook| book.fits(args.antennas, args.mt, args.codebook_bits);
    let books: Vec<_> = Codebook::all_standard().filter(is_wanted).collect();
    if books.is_empty() {
        return Err(Failure::refused(
            "no built-in codebook has that shape; `mimo-ie tables` lists them",
        ));
    }
    let mut text = String::new();
    for book in &books {
        text += &format!("{book}\n");
        if args.name.is_some() {
            text.extend(book.words().iter().enumerate().map(word_text));
        }
    }
    Ok(Section {
        key: "codebooks",
        title: "Codebooks",
        standing: "unverified",
        text,
        json: json!(books),
    })
}

/// A line for each antenna.
fn word_text((index, word): (usize, &ComplexMatrix)) -> String {
    let line = |row| {
        let label = if row == 0 { index.to_string() } else { String::new() };
        let entries = (0..word.columns()).filter_map(|column| word.get(row, column));
        format!(
            "{label:>4}  {}\n",
            join(entries.map(|entry| format!("{:+.4}{:+.4}j", entry.re, entry.im)), "  ")
        )
    };
    (0..word.rows()).map(line).collect()
}
