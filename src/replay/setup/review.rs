//! What a user should know about a burst: the defaults that it took, and the options that it left.

use super::Request;
use crate::LayerCoding;
use crate::phy::{Burst, FirstLayer};
use crate::replay::{Assumed, Fec, Provenance};

impl Request<'_> {
    pub fn provenance(&self, burst: &Burst) -> Provenance {
        let (options, settled) = (&self.setup.options, self.settled);
        let mut assumed = Assumed {
            slots: self.config.slots.is_none().then_some(burst.slots()),
            spid: (self.has_nep() && options.spid.or(settled.spid).is_none())
                .then_some(burst.spid()),
            diuc_table: (self.has_diuc() && options.diuc_table.is_none()).then_some("built-in"),
            ..Assumed::default()
        };

        let (profile, modulation) = match self.config.first_layer {
            _ if settled.diuc.is_some() => (None, None),
            FirstLayer::Profile(profile) => (Some(profile), Some(profile.modulation)),
            FirstLayer::Uncoded(modulation) => (None, Some(modulation)),
            FirstLayer::Nep(_) => (None, None),
        };
        let code_is_open = options.fec.is_none() && settled.nep.is_none();
        assumed.fec = profile.filter(|_| code_is_open).map(|profile| profile.code);
        assumed.rate = profile.filter(|_| options.rate.is_none()).map(|profile| profile.rate);
        assumed.modulation =
            modulation.filter(|_| options.modulation.is_none() && !self.is_loaded());

        let has_codebook = self.setup.uses_codebook(self.signal);
        let is_built_in = has_codebook && options.codebook.is_none();
        let selects = !has_codebook && burst.antennas() > burst.precoder().columns();
        if options.antennas.is_none() && (is_built_in || selects) {
            assumed.antennas = Some(burst.antennas());
        }
        if options.codebook_bits.is_none() && is_built_in {
            assumed.codebook_bits =
                self.codebook(burst).map(|book| book.words().len().ilog2() as u8);
        }
        self.signal.provenance(assumed)
    }

    /// The IE's own notes, and then one for each unused option.
    pub fn notes(&self) -> Vec<String> {
        [self.signal.notes.clone(), self.unused_options()].concat()
    }

    /// An option that changes nothing is more likely a mistake than a wish.
    pub fn unused_options(&self) -> Vec<String> {
        let options = &self.setup.options;
        let uncoded = options.fec == Some(Fec::None);
        let has_nep_flag = options.nep.is_some() && !uncoded;
        let no_codebook = !self.setup.uses_codebook(self.signal);
        let unused = [
            ("--nep", options.nep.is_some() && uncoded, "with --fec none"),
            ("--rate", options.rate.is_some() && uncoded, "with --fec none"),
            ("--fec cc", options.fec == Some(Fec::Cc) && has_nep_flag, "with --nep"),
            ("--rate", options.rate.is_some() && has_nep_flag, "with --nep"),
            ("--modulation", options.modulation.is_some() && has_nep_flag, "with --nep"),
            (
                "--modulation",
                options.modulation.is_some() && self.is_loaded(),
                "under a loading index",
            ),
            ("--spid", options.spid.is_some() && !self.has_nep(), "without a Nep layer"),
            (
                "--diuc-table",
                options.diuc_table.is_some() && !self.has_diuc(),
                "without a DIUC layer",
            ),
            ("--codebook", options.codebook.is_some() && no_codebook, "without a codebook index"),
            (
                "--codebook-bits",
                options.codebook_bits.is_some() && no_codebook,
                "without a codebook index",
            ),
        ];
        let unused = unused.into_iter().filter(|&(_, is_unused, _)| is_unused);
        unused.map(|(flag, _, reason)| format!("{flag} has no effect {reason}")).collect()
    }

    /// For a payload that was lost, or cannot be checked.
    pub fn subpacket_note(&self) -> Option<String> {
        let spid = Some(self.config.spid).filter(|spid| self.has_nep() && spid.get() > 0)?;
        Some(format!("sub-packet {spid} may hold too little to decode without sub-packet 0"))
    }

    pub fn has_nep(&self) -> bool {
        matches!(self.config.first_layer, FirstLayer::Nep(_))
            || matches!(self.extra_coding(), Some(LayerCoding::Nep(_)))
    }

    fn has_diuc(&self) -> bool {
        let first_has = self.settled.diuc.is_some()
            && self.setup.leaves_profile_open(self.signal)
            && !matches!(self.config.first_layer, FirstLayer::Nep(_));
        first_has || matches!(self.extra_coding(), Some(LayerCoding::Diuc(_)))
    }

    fn extra_coding(&self) -> Option<LayerCoding> {
        let is_coded = !matches!(self.config.first_layer, FirstLayer::Uncoded(_));
        self.signal.resolved.extra_layers().first().map(|layer| layer.coding).filter(|_| is_coded)
    }

    fn is_loaded(&self) -> bool {
        self.signal.resolved.modulations().is_some()
    }
}
