//! Making an IE that means something, in a few lines.

use super::list::List;
use super::value::UpToThree;
use super::{
    AllocationIndex, AntennaIndex, BitLoadingIndex, CodebookIndex, Contradiction, CqichUsage, Diuc,
    ExtraCqich, ExtraLayer, FeedbackType, Field, Flags, LayerCoding, Matrix, MimoIe, Mode,
    ModeSignal, Modulation, Mt, Nep, Problem, RangeError,
};

/// Collects an IE's parts. The first mistake is kept, and `build` reports it.
///
/// `M` is [`Mode`] after [`MimoIe::change_mode`] and [`Flags`] after [`MimoIe::keep_mode`], so an
/// index cannot be given where the wire has no place for it.
///
/// ```
/// use wimax_mimo_ie::{Context, CqichUsage, FeedbackType, Matrix, MimoIe, Modulation::*};
///
/// let ie = MimoIe::change_mode(Matrix::B, 2)
///     .codebook_index(5)
///     .modulations(&[Qam64, Qpsk])
///     .nep_layer(3)
///     .layer_cqich(9)
///     .extra_cqich(FeedbackType::AdaptiveBitLoading, 17, CqichUsage::Cqi6Bit)
///     .build()?;
/// let context = Context { cqich_indicator: true, ..Context::default() };
/// assert_eq!(ie.to_bytes(context)?.to_string(), "e17b5452325c88");
///
/// let error = MimoIe::change_mode(Matrix::A, 2).bit_loading_index(2).build().unwrap_err();
/// assert_eq!(error.to_string(), "bit_loading_index 2 loads 2 streams, but the spatial rate is 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use = "call `build` to get the IE"]
pub struct Builder<M>(Result<Parts<M>, BuildError>);

#[derive(Clone, Copy, Debug)]
struct Parts<M> {
    mode: M,
    layers: UpToThree<ExtraLayer>,
    cqich: Option<UpToThree<ExtraCqich>>,
}

/// Why a [`Builder`] made no IE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A number does not fit its field.
    #[error(transparent)]
    Range(#[from] RangeError),
    /// The parts do not go together.
    #[error(transparent)]
    Contradiction(#[from] Contradiction),
    /// The mode means nothing.
    #[error(transparent)]
    Problem(#[from] Problem),
    /// The modulations are not one of rows 1 to 15 of the loading table.
    #[error(
        "the loading table has no such row; rows are unequal and list the strongest stream first"
    )]
    NoLoadingRow,
    /// `layer_cqich` came before any extra layer.
    #[error("layer 1's CQICH is in the allocation IE; add an extra layer before its CQICH")]
    CqichForFirstLayer,
    /// Feedback type 7.
    #[error("feedback_type is reserved")]
    ReservedFeedbackType,
}

impl MimoIe {
    /// Starts an IE with Mode Change = 1, for a matrix with `mt` outputs.
    pub fn change_mode(matrix: Matrix, mt: u8) -> Builder<Mode> {
        let mode = Mt::new(mt).map(|mt| Mode {
            matrix,
            mt,
            antenna_index: None,
            codebook_index: None,
            bit_loading_index: None,
        });
        Builder(mode.map(Parts::new).map_err(BuildError::Range))
    }

    /// Starts an IE with Mode Change = 0.
    pub fn keep_mode(flags: Flags) -> Builder<Flags> {
        Builder(Ok(Parts::new(flags)))
    }
}

impl Builder<Mode> {
    /// Applies antenna grouping or selection.
    pub fn antenna_index(self, index: u8) -> Self {
        self.with(AntennaIndex::new(index), |mode, index| mode.antenna_index = Some(index))
    }

    /// Applies codebook precoding.
    pub fn codebook_index(self, index: u8) -> Self {
        self.with(CodebookIndex::new(index), |mode, index| mode.codebook_index = Some(index))
    }

    /// Applies adaptive bit loading.
    pub fn bit_loading_index(self, index: u8) -> Self {
        self.with(BitLoadingIndex::new(index), |mode, index| mode.bit_loading_index = Some(index))
    }

    /// Applies adaptive bit loading with the row that has these modulations. Equal modulations are
    /// refused: the IE cannot say which they are, the layers' burst profiles do.
    pub fn modulations(self, modulations: &[Modulation]) -> Self {
        let index = BitLoadingIndex::from_modulations(modulations)
            .filter(|&index| index != BitLoadingIndex::UNIFORM)
            .ok_or(BuildError::NoLoadingRow);
        self.with(index, |mode, index| mode.bit_loading_index = Some(index))
    }

    /// The IE, if it resolves.
    pub fn build(self) -> Result<MimoIe, BuildError> {
        let ie = self.0?.join(ModeSignal::Change)?;
        ie.resolve()?;
        Ok(ie)
    }

    fn with<T>(
        self,
        value: Result<T, impl Into<BuildError>>,
        set: impl FnOnce(&mut Mode, T),
    ) -> Self {
        self.edit(|parts| value.map(|value| set(&mut parts.mode, value)).map_err(Into::into))
    }
}

impl Builder<Flags> {
    /// The IE. Whether it fits the earlier mode is for a [`Connection`](crate::Connection) to say.
    pub fn build(self) -> Result<MimoIe, BuildError> {
        self.0?.join(ModeSignal::Keep)
    }
}

impl<M> Builder<M> {
    /// Adds a layer for HARQ mode CTC IR.
    pub fn nep_layer(self, code: u8) -> Self {
        self.edit(|parts| parts.add_layer(LayerCoding::Nep(Nep::new(code)?)))
    }

    /// Adds a layer for HARQ mode Chase.
    pub fn diuc_layer(self, diuc: u8) -> Self {
        self.edit(|parts| parts.add_layer(LayerCoding::Diuc(Diuc::new(diuc)?)))
    }

    /// Gives the layer last added its CQICH. With the indicator, every extra layer needs one.
    pub fn layer_cqich(self, allocation_index: u8) -> Self {
        self.cqich_indicator().edit(|parts| {
            let layer = parts.layers.last_mut().ok_or(BuildError::CqichForFirstLayer)?;
            let index = AllocationIndex::new(allocation_index)
                .map_err(|error| RangeError { field: Field::CqichAllocationIndex, ..error })?;
            layer.cqich_allocation_index = Some(index);
            Ok(())
        })
    }

    /// Adds a feedback channel.
    pub fn extra_cqich(
        self,
        feedback_type: FeedbackType,
        allocation_index: u8,
        usage: CqichUsage,
    ) -> Self {
        self.edit(|parts| {
            if feedback_type == FeedbackType::Reserved {
                return Err(BuildError::ReservedFeedbackType);
            }
            let allocation_index = AllocationIndex::new(allocation_index)?;
            let cqich = ExtraCqich { feedback_type, allocation_index, usage };
            let channels = parts.cqich.get_or_insert(List::EMPTY);
            channels.push(cqich).map_err(|_| Contradiction::TooManyCqich.into())
        })
    }

    /// Makes the IE for a context with the CQICH indicator. Any CQICH field does so too.
    pub fn cqich_indicator(self) -> Self {
        self.edit(|parts| {
            parts.cqich.get_or_insert(List::EMPTY);
            Ok(())
        })
    }

    fn edit(self, change: impl FnOnce(&mut Parts<M>) -> Result<(), BuildError>) -> Self {
        Self(self.0.and_then(|mut parts| change(&mut parts).map(|()| parts)))
    }
}

impl<M> Parts<M> {
    fn new(mode: M) -> Self {
        Self { mode, layers: List::EMPTY, cqich: None }
    }

    fn add_layer(&mut self, coding: LayerCoding) -> Result<(), BuildError> {
        let layer = ExtraLayer { coding, cqich_allocation_index: None };
        self.layers.push(layer).map_err(|_| Contradiction::TooManyLayers.into())
    }

    fn join(self, signal: fn(M) -> ModeSignal) -> Result<MimoIe, BuildError> {
        Ok(MimoIe::from_parts(signal(self.mode), &self.layers, self.cqich.as_deref())?)
    }
}
