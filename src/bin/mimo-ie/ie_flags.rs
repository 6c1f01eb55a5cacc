//! The flags of every command that reads an IE.

use wimax_mimo_ie::capture::{DecodeOptions, EncodeOptions, Record, Records};
use wimax_mimo_ie::{HarqMode, Layout};

use crate::choice::one_of;
use crate::outcome::Failure;
use crate::streams::Input;

#[derive(clap::Args)]
#[command(next_help_heading = "Context")]
pub struct ContextFlags {
    /// The IE's table: with adaptive bit loading, or without
    #[arg(long, default_value = "abl", ignore_case = true,
        value_parser = one_of(&[("abl", Layout::Abl), ("baseline", Layout::Baseline)]))]
    layout: Layout,

    /// Whether extra layers carry a Nep or a DIUC [default: ctc-ir; for `encode`, what the IE implies]
    #[arg(long, value_name = "MODE", ignore_case = true,
        value_parser = one_of(&[("ctc-ir", HarqMode::CtcIr), ("chase", HarqMode::Chase)]))]
    harq: Option<HarqMode>,

    /// The CQICH indicator of the preceding allocation IE
    #[arg(long, value_enum, default_value = "auto", value_name = "SET", ignore_case = true)]
    cqich: Indicator,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Indicator {
    Yes,
    No,
    Auto,
}

impl ContextFlags {
    fn cqich_indicator(&self) -> Option<bool> {
        (self.cqich != Indicator::Auto).then_some(self.cqich == Indicator::Yes)
    }

    pub fn encode_options(&self, lenient: bool) -> EncodeOptions {
        let mut options = EncodeOptions::default();
        options.layout = self.layout;
        options.harq_mode = self.harq;
        options.cqich_indicator = self.cqich_indicator();
        options.lenient = lenient;
        options
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the IE")]
pub struct DecodeFlags {
    /// Go on after a Length that is too long, dirty padding or a reserved value
    #[arg(long)]
    lenient: bool,

    /// Where the first IE starts in each line, array or dump
    #[arg(long, default_value_t = 0, value_name = "N")]
    bit_offset: usize,

    #[command(flatten)]
    context: ContextFlags,
}

impl DecodeFlags {
    pub fn harq_mode(&self) -> HarqMode {
        self.context.harq.unwrap_or_default()
    }

    pub fn records(
        &self,
        Input { name, reader }: Input,
    ) -> Result<impl Iterator<Item = Result<Record, Failure>>, Failure> {
        let mut options = DecodeOptions::default();
        options.layout = self.context.layout;
        options.harq_mode = self.harq_mode();
        options.cqich_indicator = self.context.cqich_indicator();
        options.lenient = self.lenient;
        options.bit_offset = self.bit_offset;

        let records =
            Records::new(reader, options).map_err(|error| Failure::reading(&name, error))?;
        Ok(records.map(move |record| record.map_err(|error| Failure::reading(&name, error))))
    }
}
