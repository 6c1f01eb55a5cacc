//! `mimo-ie study`

use std::fs;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use wimax_mimo_ie::link::LinkError;
use wimax_mimo_ie::link::study::{self, Figure, Study, StudyConfig, StudyReport};

use crate::flags::threads::use_threads;
use crate::output::columns::Columns;
use crate::output::file::OutputFile;
use crate::output::outcome::{Failure, Outcome, Verdict, report_note};
use crate::output::plot::{Curve, Panel, Point, Scale, curves};
use crate::output::progress::Progress;
use crate::output::stream::{print, print_json};

const BAR_STEPS: u64 = 1000;

/// Put a published claim to the test
///
/// Prints the figures that bear on the claim, each with its 95 % interval. Writes all data to
/// NAME.json and a plot to NAME.svg.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  mimo-ie study abl-vertical
  mimo-ie study throughput --effort 4 --seed 7 --output-dir results")]
pub struct Args {
    /// Which study
    #[arg(value_name = "NAME", ignore_case = true, value_parser = names())]
    study: Study,

    /// The folder for the two files; it is made if need be
    #[arg(long, value_name = "DIR", default_value = ".")]
    output_dir: PathBuf,

    /// Scales the number of packets, 0.01 to 1000; four times the effort halves the uncertainty
    #[arg(long, value_name = "X", default_value_t = 1.0, allow_negative_numbers = true)]
    effort: f64,

    /// Seeds payloads, fading and noise
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// The results are the same for any number [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Print what NAME.json holds, rather than text
    #[arg(long)]
    json: bool,
}

fn names() -> impl TypedValueParser<Value = Study> {
    let names = Study::ALL.iter().map(|study| PossibleValue::new(study.name()).help(study.claim()));
    PossibleValuesParser::new(names).try_map(|given| {
        let study = Study::ALL.iter().find(|study| study.name().eq_ignore_ascii_case(&given));
        study.copied().ok_or("not one of the possible values")
    })
}

pub fn run(args: Args) -> Outcome {
    let usage = |error: LinkError| Failure::Usage(error.to_string());
    let mut config = StudyConfig::default();
    config.seed = args.seed;
    config.effort = args.effort;
    config.check().map_err(usage)?;
    use_threads(args.threads)?;

    let folder = &args.output_dir;
    fs::create_dir_all(folder).map_err(|error| Failure::writing(folder, error))?;
    let file = |extension| {
        OutputFile::create(&folder.join(args.study.name()).with_extension(extension), &[])
    };
    let (data, plot) = (file("json")?, file("svg")?);

    let report = {
        let bar = Progress::new(Some(BAR_STEPS));
        bar.set(0, args.study);
        args.study.run(&config, |done| bar.set((done * BAR_STEPS as f64) as u64, args.study))
    }
    .map_err(usage)?;

    let data = data.draft_of(serde_json::to_string(&report).map_err(Failure::refused)? + "\n")?;
    plot.write_plot(curves(&report.setup, &report.panels.iter().map(panel).collect::<Vec<_>>()))?;
    data.finish()?;
    if report.figures.iter().any(|figure| figure.uncertainty.is_none()) {
        report_note("some figures need more packets; raise --effort");
    }
    match args.json {
        true => print_json(&report, false)?,
        false => print(summary(&report))?,
    }
    Ok(Verdict::AllGood)
}

fn summary(StudyReport { claim, setup, figures, .. }: &StudyReport) -> String {
    let mut table = Columns::with_header(&["Figure", "Result, with its 95 % interval"]);
    figures.iter().for_each(|figure| table.row(&[&figure.name, &result(figure)]));
    format!("Claim: {claim}.\nSet-up: {setup}.\n\n{}", table.render())
}

fn result(&Figure { value, uncertainty, unit, .. }: &Figure) -> String {
    let digits = if unit.is_empty() { 3 } else { 2 };
    match value.zip(uncertainty) {
        Some((value, reach)) => format!("{value:6.digits$} ± {reach:.digits$} {unit}"),
        None => "unknown".into(),
    }
}

fn panel(panel: &study::Panel) -> Panel {
    let point = |&study::Point { x, y, low, high, .. }: &study::Point| Point { x, y, low, high };
    let curve = |(colour, curve): (usize, &study::Curve)| Curve {
        name: curve.name.clone(),
        colour,
        dashed: curve.baseline,
        points: curve.points.iter().map(point).collect(),
    };
    Panel {
        title: panel.title.clone(),
        x_label: panel.x_label.into(),
        y_label: panel.y_label.into(),
        scale: if panel.logarithmic { Scale::Log } else { Scale::Linear },
        curves: panel.curves.iter().enumerate().map(curve).collect(),
    }
}
