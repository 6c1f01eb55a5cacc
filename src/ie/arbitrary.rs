//! Structured IEs for fuzzing campaigns.

use arbitrary::{Arbitrary, Result, Unstructured};

use super::list::{Filler, List};
use super::signal::SignalBits;
use super::value::UpToThree;
use super::{Context, ExtraLayer, HarqMode, LayerCoding, Layout, MimoIe, ModeSignal};

impl MimoIe {
    /// Any IE that encodes in `context`, reserved values and meaningless modes included.
    ///
    /// ```
    /// use arbitrary::Unstructured;
    /// use wimax_mimo_ie::{Context, MimoIe, decode_lenient};
    ///
    /// let mut input = Unstructured::new(b"bytes from the fuzzer");
    /// let context: Context = input.arbitrary()?;
    /// let ie = MimoIe::arbitrary_in(&mut input, context)?;
    /// assert_eq!(decode_lenient(&ie.to_bytes(context)?, 0, context)?.0.ie, ie);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn arbitrary_in(input: &mut Unstructured<'_>, context: Context) -> Result<Self> {
        let mut mode = input.arbitrary()?;
        if context.layout == Layout::Baseline {
            match &mut mode {
                ModeSignal::Change(mode) => mode.bit_loading_index = None,
                ModeSignal::Keep(flags) => flags.adaptive_bit_loading = false,
            }
        }
        let extra_layers = up_to_three(input, |input| {
            Ok(ExtraLayer {
                coding: match context.harq_mode {
                    HarqMode::CtcIr => LayerCoding::Nep(input.arbitrary()?),
                    HarqMode::Chase => LayerCoding::Diuc(input.arbitrary()?),
                },
                cqich_allocation_index: context
                    .cqich_indicator
                    .then(|| input.arbitrary())
                    .transpose()?,
            })
        })?;
        let extra_cqich =
            context.cqich_indicator.then(|| up_to_three(input, |input| input.arbitrary()));
        Ok(Self {
            mode: SignalBits::new(mode),
            extra_layers,
            extra_cqich: extra_cqich.transpose()?,
        })
    }
}

/// Any IE that encodes in some context.
impl Arbitrary<'_> for MimoIe {
    fn arbitrary(input: &mut Unstructured<'_>) -> Result<Self> {
        let context = input.arbitrary()?;
        Self::arbitrary_in(input, context)
    }
}

fn up_to_three<T: Filler>(
    input: &mut Unstructured<'_>,
    item: impl Fn(&mut Unstructured<'_>) -> Result<T>,
) -> Result<UpToThree<T>> {
    let mut list = List::EMPTY;
    for _ in 0..input.int_in_range(0..=3)? {
        list.push(item(input)?).map_err(|_| arbitrary::Error::IncorrectFormat)?;
    }
    Ok(list)
}
