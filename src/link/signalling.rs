//! A mode's way from base station to mobile station.

use crate::{CodebookIndex, MimoIe, Mode, ModeSignal, Resolved, decode};

/// What a station makes of the IE's bytes. The IE must be one that resolves by itself.
pub(crate) fn through_bytes(ie: &MimoIe) -> Resolved {
    let context = ie.context();
    let bytes = ie.to_bytes(context).expect("the context is the IE's own");
    let decoded = decode(&bytes, 0, context).expect("what was encoded decodes");
    decoded.ie.resolve().expect("the IE resolves by itself")
}

/// The IE that announces a mode with this codeword.
pub(super) fn with_codeword(resolved: &Resolved, index: CodebookIndex) -> MimoIe {
    let mode = Mode {
        matrix: resolved.matrix(),
        mt: resolved.mt(),
        antenna_index: resolved.antenna_index(),
        codebook_index: Some(index),
        bit_loading_index: resolved.bit_loading_index(),
    };
    let layers = resolved.extra_layers();
    let has_cqich = layers.iter().any(|layer| layer.cqich_allocation_index.is_some());
    MimoIe::from_parts(ModeSignal::Change(mode), layers, has_cqich.then_some(&[]))
        .expect("the layers come from an IE")
}
