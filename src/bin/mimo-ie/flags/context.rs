//! The flags of every command that reads an IE or a message.

use wimax_mimo_ie::capture::{EncodeOptions, PackOptions, ReadOptions};
use wimax_mimo_ie::map::{CidType, MaxBands, State};
use wimax_mimo_ie::{HarqMode, Layout};

use crate::flags::choice::one_of;

pub const LAYOUTS: &[(&str, Layout)] = &[("abl", Layout::Abl), ("baseline", Layout::Baseline)];
pub const HARQ_MODES: &[(&str, HarqMode)] =
    &[("ctc-ir", HarqMode::CtcIr), ("chase", HarqMode::Chase)];
pub const CID_TYPES: &[(&str, CidType)] = &[
    ("normal", CidType::Normal),
    ("rcid11", CidType::Rcid11),
    ("rcid7", CidType::Rcid7),
    ("rcid3", CidType::Rcid3),
];
pub const BAND_COUNTS: &[(&str, MaxBands)] = &[
    ("3", MaxBands::Three),
    ("6", MaxBands::Six),
    ("12", MaxBands::Twelve),
    ("24", MaxBands::TwentyFour),
];

#[derive(clap::Args)]
#[command(next_help_heading = "Context")]
pub struct ContextFlags {
    /// The IE's table: with adaptive bit loading, or without
    #[arg(long, default_value = "abl", ignore_case = true, value_parser = one_of(LAYOUTS))]
    layout: Layout,

    /// Whether extra layers carry a Nep or a DIUC [default: ctc-ir; for `encode`, what the IE implies]
    #[arg(long, value_name = "MODE", ignore_case = true, value_parser = one_of(HARQ_MODES))]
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
    pub lenient: bool,

    /// Where the first IE starts in each line, array or dump
    #[arg(long, default_value_t = 0, value_name = "N")]
    bit_offset: usize,

    #[command(flatten)]
    context: ContextFlags,

    #[command(flatten, next_help_heading = "Before the first message")]
    format: FormatFlags,
}

impl DecodeFlags {
    pub fn options(&self) -> ReadOptions {
        let ContextFlags { layout, harq, .. } = self.context;
        let state = StateFlags { layout: Some(layout), harq, format: self.format };
        let mut options = state.read_options();
        options.cqich_indicator = self.context.cqich_indicator();
        options.lenient = self.lenient;
        options.bit_offset = self.bit_offset;
        options.expect_messages = false;
        options
    }
}

/// What a format IE sets.
#[derive(Clone, Copy, clap::Args)]
pub struct FormatFlags {
    /// How allocations name their connection [default: worked out, rcid11 if that fits]
    #[arg(long, value_name = "TYPE", ignore_case = true, value_parser = one_of(CID_TYPES))]
    cid_type: Option<CidType>,

    /// The number of AMC bands [default: worked out, 12 if that fits]
    #[arg(long, value_name = "N", value_parser = one_of(BAND_COUNTS))]
    max_bands: Option<MaxBands>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Before the first message")]
pub struct StateFlags {
    /// The MIMO IE's table: with adaptive bit loading, or without [default: abl]
    #[arg(long, ignore_case = true, value_parser = one_of(LAYOUTS))]
    layout: Option<Layout>,

    /// The HARQ mode [default: ctc-ir]
    #[arg(long, value_name = "MODE", ignore_case = true, value_parser = one_of(HARQ_MODES))]
    harq: Option<HarqMode>,

    #[command(flatten)]
    format: FormatFlags,
}

impl StateFlags {
    pub fn state(&self) -> State {
        let mut state = State::default();
        state.layout = self.layout.unwrap_or_default();
        state.harq_mode = self.harq.unwrap_or_default();
        state.cid_type = self.format.cid_type.unwrap_or_default();
        state.max_bands = self.format.max_bands.unwrap_or_default();
        state
    }

    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.layout = self.layout.unwrap_or_default();
        options.harq_mode = self.harq.unwrap_or_default();
        options.cid_type = self.format.cid_type;
        options.max_bands = self.format.max_bands;
        options.expect_messages = true;
        options
    }

    pub fn pack_options(&self, lenient: bool) -> PackOptions {
        let mut options = PackOptions::default();
        options.layout = self.layout;
        options.harq_mode = self.harq;
        options.cid_type = self.format.cid_type;
        options.max_bands = self.format.max_bands;
        options.lenient = lenient;
        options
    }
}
