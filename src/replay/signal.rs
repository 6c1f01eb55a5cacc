//! What a base station said about one burst, and what it left open.

use serde::Serialize;

use super::ReplayError;
use crate::map::{CompactIe, Rcid};
use crate::phy::{Code, CodeRate, Spid};
use crate::{Context, HarqMode, MimoIe, Modulation, Resolved};

/// A MIMO IE that has a meaning, with its allocation if it came in a message.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Signal {
    /// The IE, as hex.
    pub hex: String,
    /// What it means for its connection.
    pub resolved: Resolved,
    /// Decides whether a retransmission sends the next subpacket.
    pub harq_mode: HarqMode,
    /// The allocation IE that it extends.
    pub allocation: Option<CompactIe>,
    /// The frame of its message, from 1.
    pub frame: Option<u64>,
    /// Its file, if several were read.
    pub file: Option<String>,
    /// What was wrong with it or around it, and did not keep it from being read.
    pub notes: Vec<String>,
}

impl Signal {
    /// An IE that needs no earlier mode.
    pub fn new(ie: &MimoIe, context: Context) -> Result<Self, ReplayError> {
        let resolved = ie.resolve().map_err(|cause| ReplayError::refused(cause.code(), cause))?;
        let hex = ie.to_bytes(context).map_err(ReplayError::no_burst)?.to_string();
        let (harq_mode, notes) = (context.harq_mode, Vec::new());
        Ok(Self { hex, resolved, harq_mode, allocation: None, frame: None, file: None, notes })
    }

    /// The same IE as the extension of an allocation.
    #[must_use]
    pub fn after(self, allocation: CompactIe) -> Self {
        Self { allocation: Some(allocation), ..self }
    }

    pub(super) fn provenance(&self, assumed: Assumed) -> Provenance {
        Provenance {
            file: self.file.clone(),
            frame: self.frame,
            rcid: self.allocation.and_then(|allocation| allocation.rcid()).map(Rcid::get),
            assumed: (self.allocation.is_some() || self.frame.is_some()).then_some(assumed),
        }
    }
}

/// Where a burst's IE was captured, and what the capture left open. A bare IE has none of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Provenance {
    /// The IE's file, if several were read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The frame of the IE's message, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<u64>,
    /// The connection that its allocation names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rcid: Option<u16>,
    /// The defaults that the burst took.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assumed: Option<Assumed>,
}

/// The settings that neither the capture nor a flag gave, under the names of their flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Assumed {
    /// The tables for Nsch and for companded subchannels are unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slots: Option<usize>,
    /// Layer 1's code: the table of shortened DIUCs is unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fec: Option<Code>,
    /// Its rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rate: Option<CodeRate>,
    /// Its modulation.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulation: Option<Modulation>,
    /// The allocation has no HARQ control.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spid: Option<Spid>,
    /// `built-in`, if a DIUC was looked up in that table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diuc_table: Option<&'static str>,
    /// The antennas that a precoder feeds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub antennas: Option<usize>,
    /// The size of the built-in codebook.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub codebook_bits: Option<u8>,
}
