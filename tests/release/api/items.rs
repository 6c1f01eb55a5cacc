// Written by generate.py from the release. A line that stops compiling is a broken promise.

const _: () = {
{ fn f(x: w::AllocationIndex) { match x { w::AllocationIndex { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::AllocationIndex, w::RangeError> { <w::AllocationIndex>::new(value) } }
{ const fn f(this: w::AllocationIndex) -> u8 { <w::AllocationIndex>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::AllocationIndex {} }
{ trait Has: Sized + From<w::AllocationIndex> {} impl Has for u8 {} }
{ fn f(x: w::AntennaIndex) { match x { w::AntennaIndex { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::AntennaIndex, w::RangeError> { <w::AntennaIndex>::new(value) } }
{ const fn f(this: w::AntennaIndex) -> u8 { <w::AntennaIndex>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::AntennaIndex {} }
{ trait Has: Sized + From<w::AntennaIndex> {} impl Has for u8 {} }
{ fn f(x: w::BitLoadingIndex) { match x { w::BitLoadingIndex { .. } => { } } } }
{ const fn f() -> w::BitLoadingIndex { <w::BitLoadingIndex>::UNIFORM } }
{ fn f(this: w::BitLoadingIndex) -> Option<&'static [w::Modulation]> { <w::BitLoadingIndex>::modulations(this) } }
{ fn f(modulations: &[w::Modulation]) -> Option<w::BitLoadingIndex> { <w::BitLoadingIndex>::from_modulations(modulations) } }
{ const fn f(value: u8) -> std::result::Result<w::BitLoadingIndex, w::RangeError> { <w::BitLoadingIndex>::new(value) } }
{ const fn f(this: w::BitLoadingIndex) -> u8 { <w::BitLoadingIndex>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::BitLoadingIndex {} }
{ trait Has: Sized + From<w::BitLoadingIndex> {} impl Has for u8 {} }
{ use w::BuildError as E; fn f(x: w::BuildError) { match x { E::Range(_0) => { is::<w::RangeError>(&_0); } E::Contradiction(_0) => { is::<w::Contradiction>(&_0); } E::Problem(_0) => { is::<w::Problem>(&_0); } E::NoLoadingRow => {} E::CqichForFirstLayer => {} E::ReservedFeedbackType => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + From<w::Contradiction> + From<w::Problem> + From<w::RangeError> + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::BuildError {} }
{ fn f<M>(x: w::Builder<M>) { match x { w::Builder { .. } => { } } } }
{ fn f(this: w::Builder<w::Mode>, index: u8) -> w::Builder<w::Mode> { <w::Builder<w::Mode>>::antenna_index(this, index) } }
{ fn f(this: w::Builder<w::Mode>, index: u8) -> w::Builder<w::Mode> { <w::Builder<w::Mode>>::codebook_index(this, index) } }
{ fn f(this: w::Builder<w::Mode>, index: u8) -> w::Builder<w::Mode> { <w::Builder<w::Mode>>::bit_loading_index(this, index) } }
{ fn f(this: w::Builder<w::Mode>, modulations: &[w::Modulation]) -> w::Builder<w::Mode> { <w::Builder<w::Mode>>::modulations(this, modulations) } }
{ fn f(this: w::Builder<w::Mode>) -> std::result::Result<w::MimoIe, w::BuildError> { <w::Builder<w::Mode>>::build(this) } }
{ fn f(this: w::Builder<w::Flags>) -> std::result::Result<w::MimoIe, w::BuildError> { <w::Builder<w::Flags>>::build(this) } }
{ fn f<M>(this: w::Builder<M>, code: u8) -> w::Builder<M> { <w::Builder<M>>::nep_layer(this, code) } }
{ fn f<M>(this: w::Builder<M>, diuc: u8) -> w::Builder<M> { <w::Builder<M>>::diuc_layer(this, diuc) } }
{ fn f<M>(this: w::Builder<M>, allocation_index: u8) -> w::Builder<M> { <w::Builder<M>>::layer_cqich(this, allocation_index) } }
{ fn f<M>(this: w::Builder<M>, feedback_type: w::FeedbackType, allocation_index: u8, usage: w::CqichUsage) -> w::Builder<M> { <w::Builder<M>>::extra_cqich(this, feedback_type, allocation_index, usage) } }
{ fn f<M>(this: w::Builder<M>) -> w::Builder<M> { <w::Builder<M>>::cqich_indicator(this) } }
{ trait Has<M>: Sized + Send where M: Send {} impl<M> Has<M> for w::Builder<M> where M: Send {} }
{ trait Has<M>: Sized + Sync where M: Sync {} impl<M> Has<M> for w::Builder<M> where M: Sync {} }
{ trait Has<M>: Sized + Unpin where M: Unpin {} impl<M> Has<M> for w::Builder<M> where M: Unpin {} }
{ trait Has<M>: Sized + std::panic::UnwindSafe where M: std::panic::UnwindSafe {} impl<M> Has<M> for w::Builder<M> where M: std::panic::UnwindSafe {} }
{ trait Has<M>: Sized + std::panic::RefUnwindSafe where M: std::panic::RefUnwindSafe {} impl<M> Has<M> for w::Builder<M> where M: std::panic::RefUnwindSafe {} }
{ trait Has<M>: Sized + Clone where M: Clone {} impl<M> Has<M> for w::Builder<M> where M: Clone {} }
{ trait Has<M>: Sized + Copy where M: Copy {} impl<M> Has<M> for w::Builder<M> where M: Copy {} }
{ trait Has<M>: Sized + std::fmt::Debug where M: std::fmt::Debug {} impl<M> Has<M> for w::Builder<M> where M: std::fmt::Debug {} }
{ fn f(x: w::CodebookIndex) { match x { w::CodebookIndex { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::CodebookIndex, w::RangeError> { <w::CodebookIndex>::new(value) } }
{ const fn f(this: w::CodebookIndex) -> u8 { <w::CodebookIndex>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::CodebookIndex {} }
{ trait Has: Sized + From<w::CodebookIndex> {} impl Has for u8 {} }
{ fn f(x: w::Connection) { match x { w::Connection { .. } => { } } } }
{ const fn f() -> w::Connection { <w::Connection>::new() } }
{ const fn f(mode: w::Mode) -> w::Connection { <w::Connection>::with_mode(mode) } }
{ const fn f<'me>(this: &'me w::Connection) -> Option<w::Mode> { <w::Connection>::mode(this) } }
{ fn f<'me>(this: &'me mut w::Connection, ie: &w::MimoIe) -> std::result::Result<w::Resolved, w::Problem> { <w::Connection>::resolve(this, ie) } }
{ trait Has: Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Connection {} }
{ fn f(x: w::Context) { match x { w::Context { layout, harq_mode, cqich_indicator } => { is::<w::Layout>(&layout); is::<w::HarqMode>(&harq_mode); is::<bool>(&cqich_indicator); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Context {} }
{ use w::Contradiction as E; fn f(x: w::Contradiction) { match x { E::TooManyLayers => {} E::TooManyCqich => {} E::MixedCoding => {} E::MissingLayerCqich { layer } => { is::<u8>(&layer); } E::StrayLayerCqich { layer } => { is::<u8>(&layer); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Contradiction {} }
{ trait Has: Sized + From<w::Contradiction> {} impl Has for w::BuildError {} }
{ use w::CqichFit as E; assert!(E::Clear as isize == 0 && E::Set as isize == 1 && E::Both as isize == 2 && E::Neither as isize == 3); }
{ use w::CqichFit as E; fn f(x: w::CqichFit) { match x { E::Clear => {} E::Set => {} E::Both => {} E::Neither => {} } } }
{ const fn f(this: w::CqichFit) -> bool { <w::CqichFit>::indicator(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::CqichFit {} }
{ use w::CqichUsage as E; assert!(E::Cqi6Bit as isize == 0 && E::DiucCqi as isize == 1 && E::Cqi3BitEven as isize == 2 && E::Cqi3BitOdd as isize == 3); }
{ use w::CqichUsage as E; fn f(x: w::CqichUsage) { match x { E::Cqi6Bit => {} E::DiucCqi => {} E::Cqi3BitEven => {} E::Cqi3BitOdd => {} } } }
{ const fn f(code: u8) -> Option<w::CqichUsage> { <w::CqichUsage>::from_code(code) } }
{ const fn f(this: w::CqichUsage) -> u8 { <w::CqichUsage>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::CqichUsage {} }
{ fn f<'a>(x: w::DecodeAll<'a>) { match x { w::DecodeAll { .. } => { } } } }
{ const fn f<'me>(this: &'me w::DecodeAll<'_>) -> usize { <w::DecodeAll<'_>>::bit_offset(this) } }
{ trait Has<'a>: Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl<'a> Has<'a> for w::DecodeAll<'a> {} }
{ trait Has: Sized + Iterator<Item = std::result::Result<w::Decoded, w::DecodeError>> + std::iter::FusedIterator {} impl Has for w::DecodeAll<'_> {} }
{ fn f(x: w::DecodeError) { match x { w::DecodeError { kind, field, bit_offset, .. } => { is::<w::DecodeErrorKind>(&kind); is::<w::Field>(&field); is::<usize>(&bit_offset); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::DecodeError {} }
{ trait Has: Sized + From<w::DecodeError> {} impl Has for w::map::MapError {} }
{ use w::DecodeErrorKind as E; fn f(x: w::DecodeErrorKind) { match x { E::Truncated { expected_bits, found_bits } => { is::<u8>(&expected_bits); is::<u8>(&found_bits); } E::WrongType { found } => { is::<u8>(&found); } E::WrongSubtype { found } => { is::<u8>(&found); } E::LengthTooShort { expected_bytes, found_bytes } => { is::<u8>(&expected_bytes); is::<u8>(&found_bytes); } E::LengthTooLong { expected_bytes, found_bytes } => { is::<u8>(&expected_bytes); is::<u8>(&found_bytes); } E::NonzeroPadding { found } => { is::<u8>(&found); } E::ReservedValue { found } => { is::<u8>(&found); } _ => {} } } }
{ const fn f(this: w::DecodeErrorKind) -> &'static str { <w::DecodeErrorKind>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::DecodeErrorKind {} }
{ fn f(x: w::Decoded) { match x { w::Decoded { ie, bit_len, .. } => { is::<w::MimoIe>(&ie); is::<usize>(&bit_len); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Decoded {} }
{ fn f(x: w::Diuc) { match x { w::Diuc { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::Diuc, w::RangeError> { <w::Diuc>::new(value) } }
{ const fn f(this: w::Diuc) -> u8 { <w::Diuc>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Diuc {} }
{ trait Has: Sized + From<w::Diuc> {} impl Has for u8 {} }
{ use w::EncodeError as E; fn f(x: w::EncodeError) { match x { E::LoadingInBaseline => {} E::NepInChase => {} E::DiucInCtcIr => {} E::CqichWithoutIndicator => {} E::IndicatorWithoutCqich => {} E::BufferTooSmall { expected_bytes, found_bytes } => { is::<usize>(&expected_bytes); is::<usize>(&found_bytes); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::EncodeError {} }
{ trait Has: Sized + From<w::EncodeError> {} impl Has for w::map::WriteError {} }
{ use w::Encoding as E; assert!(E::Vertical as isize == 0 && E::Horizontal as isize == 1); }
{ use w::Encoding as E; fn f(x: w::Encoding) { match x { E::Vertical => {} E::Horizontal => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Encoding {} }
{ fn f(x: w::ExtraCqich) { match x { w::ExtraCqich { feedback_type, allocation_index, usage } => { is::<w::FeedbackType>(&feedback_type); is::<w::AllocationIndex>(&allocation_index); is::<w::CqichUsage>(&usage); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::ExtraCqich {} }
{ fn f(x: w::ExtraLayer) { match x { w::ExtraLayer { coding, cqich_allocation_index } => { is::<w::LayerCoding>(&coding); is::<Option<w::AllocationIndex>>(&cqich_allocation_index); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::ExtraLayer {} }
{ fn f(x: w::Faults) { match x { w::Faults { .. } => { } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::ops::Deref<Target = [w::DecodeError]> + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Faults {} }
{ use w::FeedbackType as E; assert!(E::DefaultAntennaGrouping as isize == 0 && E::DefaultAntennaSelection as isize == 1 && E::DefaultReducedCodebook as isize == 2 && E::QuantizedPrecodingWeights as isize == 3 && E::CodebookIndex as isize == 4 && E::ChannelMatrixOrPowerControl as isize == 5 && E::AdaptiveBitLoading as isize == 6 && E::Reserved as isize == 7); }
{ use w::FeedbackType as E; fn f(x: w::FeedbackType) { match x { E::DefaultAntennaGrouping => {} E::DefaultAntennaSelection => {} E::DefaultReducedCodebook => {} E::QuantizedPrecodingWeights => {} E::CodebookIndex => {} E::ChannelMatrixOrPowerControl => {} E::AdaptiveBitLoading => {} E::Reserved => {} } } }
{ const fn f(code: u8) -> Option<w::FeedbackType> { <w::FeedbackType>::from_code(code) } }
{ const fn f(this: w::FeedbackType) -> u8 { <w::FeedbackType>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::FeedbackType {} }
{ use w::Field as E; fn f(x: w::Field) { match x { E::Type => {} E::Subtype => {} E::Length => {} E::ModeChange => {} E::AntennaGroupingSelection => {} E::CodebookPrecoding => {} E::AdaptiveBitLoading => {} E::Layers => {} E::Matrix => {} E::Mt => {} E::AntennaIndex => {} E::CodebookIndex => {} E::BitLoadingIndex => {} E::Nep => {} E::Diuc => {} E::CqichAllocationIndex => {} E::CqichNum => {} E::FeedbackType => {} E::AllocationIndex => {} E::Usage => {} E::Padding => {} _ => {} } } }
{ const fn f(this: w::Field) -> &'static str { <w::Field>::key(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Field {} }
{ fn f(x: w::FieldRead) { match x { w::FieldRead { field, bit_offset, width, value, .. } => { is::<w::Field>(&field); is::<usize>(&bit_offset); is::<u8>(&width); is::<u8>(&value); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::FieldRead {} }
{ fn f(x: w::Flags) { match x { w::Flags { antenna_grouping_selection, codebook_precoding, adaptive_bit_loading } => { is::<bool>(&antenna_grouping_selection); is::<bool>(&codebook_precoding); is::<bool>(&adaptive_bit_loading); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Flags {} }
{ use w::HarqMode as E; assert!(E::CtcIr as isize == 0 && E::Chase as isize == 1); }
{ use w::HarqMode as E; fn f(x: w::HarqMode) { match x { E::CtcIr => {} E::Chase => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::HarqMode {} }
{ fn f(x: w::IeBytes) { match x { w::IeBytes { .. } => { } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::convert::AsRef<[u8]> + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::ops::Deref<Target = [u8]> + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::IeBytes {} }
{ use w::LayerCoding as E; fn f(x: w::LayerCoding) { match x { E::Nep(_0) => { is::<w::Nep>(&_0); } E::Diuc(_0) => { is::<w::Diuc>(&_0); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::LayerCoding {} }
{ use w::Layout as E; fn f(x: w::Layout) { match x { E::Abl => {} E::Baseline => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Layout {} }
{ use w::Matrix as E; assert!(E::A as isize == 0 && E::B as isize == 1 && E::C as isize == 2 && E::Reserved as isize == 3); }
{ use w::Matrix as E; fn f(x: w::Matrix) { match x { E::A => {} E::B => {} E::C => {} E::Reserved => {} } } }
{ const fn f(code: u8) -> Option<w::Matrix> { <w::Matrix>::from_code(code) } }
{ const fn f(this: w::Matrix) -> u8 { <w::Matrix>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Matrix {} }
{ fn f(x: w::MimoIe) { match x { w::MimoIe { .. } => { } } } }
{ fn f(matrix: w::Matrix, mt: u8) -> w::Builder<w::Mode> { <w::MimoIe>::change_mode(matrix, mt) } }
{ fn f(flags: w::Flags) -> w::Builder<w::Flags> { <w::MimoIe>::keep_mode(flags) } }
{ fn f<'me>(this: &'me w::MimoIe, buffer: &mut [u8], bit_offset: usize, context: w::Context) -> std::result::Result<usize, w::EncodeError> { <w::MimoIe>::encode(this, buffer, bit_offset, context) } }
{ fn f<'me>(this: &'me w::MimoIe, context: w::Context) -> std::result::Result<w::IeBytes, w::EncodeError> { <w::MimoIe>::to_bytes(this, context) } }
{ fn f<'me>(this: &'me w::MimoIe) -> std::result::Result<w::Resolved, w::Problem> { <w::MimoIe>::resolve(this) } }
{ const fn f() -> usize { <w::MimoIe>::MAX_BYTES } }
{ fn f(mode: w::ModeSignal, extra_layers: &[w::ExtraLayer], extra_cqich: Option<&[w::ExtraCqich]>) -> std::result::Result<w::MimoIe, w::Contradiction> { <w::MimoIe>::from_parts(mode, extra_layers, extra_cqich) } }
{ const fn f<'me>(this: &'me w::MimoIe) -> w::ModeSignal { <w::MimoIe>::mode(this) } }
{ const fn f<'me>(this: &'me w::MimoIe) -> w::Flags { <w::MimoIe>::flags(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> u8 { <w::MimoIe>::layers(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> &'me [w::ExtraLayer] { <w::MimoIe>::extra_layers(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> Option<&'me [w::ExtraCqich]> { <w::MimoIe>::extra_cqich(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> Option<w::HarqMode> { <w::MimoIe>::harq_mode(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> w::Context { <w::MimoIe>::context(this) } }
{ fn f<'me>(this: &'me w::MimoIe) -> bool { <w::MimoIe>::has_reserved_feedback_type(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::MimoIe {} }
{ fn f(x: w::Mode) { match x { w::Mode { matrix, mt, antenna_index, codebook_index, bit_loading_index } => { is::<w::Matrix>(&matrix); is::<w::Mt>(&mt); is::<Option<w::AntennaIndex>>(&antenna_index); is::<Option<w::CodebookIndex>>(&codebook_index); is::<Option<w::BitLoadingIndex>>(&bit_loading_index); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Mode {} }
{ use w::ModeSignal as E; fn f(x: w::ModeSignal) { match x { E::Change(_0) => { is::<w::Mode>(&_0); } E::Keep(_0) => { is::<w::Flags>(&_0); } } } }
{ const fn f(this: w::ModeSignal) -> Option<w::Mode> { <w::ModeSignal>::change(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::ModeSignal {} }
{ use w::Modulation as E; assert!(E::Qpsk as isize == 0 && E::Qam16 as isize == 1 && E::Qam64 as isize == 2); }
{ use w::Modulation as E; fn f(x: w::Modulation) { match x { E::Qpsk => {} E::Qam16 => {} E::Qam64 => {} } } }
{ const fn f(this: w::Modulation) -> usize { <w::Modulation>::bits_per_symbol(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Modulation {} }
{ fn f(x: w::Mt) { match x { w::Mt { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::Mt, w::RangeError> { <w::Mt>::new(value) } }
{ const fn f(this: w::Mt) -> u8 { <w::Mt>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Mt {} }
{ trait Has: Sized + From<w::Mt> {} impl Has for u8 {} }
{ fn f(x: w::Nep) { match x { w::Nep { .. } => { } } } }
{ const fn f(value: u8) -> std::result::Result<w::Nep, w::RangeError> { <w::Nep>::new(value) } }
{ const fn f(this: w::Nep) -> u8 { <w::Nep>::get(this) } }
{ const fn f(this: w::Nep) -> u16 { <w::Nep>::bits(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<u8, Error = w::RangeError> + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Nep {} }
{ trait Has: Sized + From<w::Nep> {} impl Has for u8 {} }
{ use w::Problem as E; fn f(x: w::Problem) { match x { E::ReservedMatrix => {} E::MatrixStreams => {} E::LayerCount { layers, spatial_rate } => { is::<u8>(&layers); is::<u8>(&spatial_rate); } E::LoadingMismatch { index, streams, spatial_rate } => { is::<w::BitLoadingIndex>(&index); is::<u8>(&streams); is::<u8>(&spatial_rate); } E::NoPreviousMode => {} E::NoPreviousIndex { index } => { is::<w::Field>(&index); } _ => {} } } }
{ const fn f(this: w::Problem) -> &'static str { <w::Problem>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Problem {} }
{ trait Has: Sized + From<w::Problem> {} impl Has for w::BuildError {} }
{ fn f(x: w::RangeError) { match x { w::RangeError { field, min, max, found, .. } => { is::<w::Field>(&field); is::<u8>(&min); is::<u8>(&max); is::<u8>(&found); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::RangeError {} }
{ trait Has: Sized + From<w::RangeError> {} impl Has for w::BuildError {} }
{ fn f(x: w::Resolved) { match x { w::Resolved { .. } => { } } } }
{ const fn f<'me>(this: &'me w::Resolved) -> w::Matrix { <w::Resolved>::matrix(this) } }
{ const fn f<'me>(this: &'me w::Resolved) -> w::Mt { <w::Resolved>::mt(this) } }
{ const fn f<'me>(this: &'me w::Resolved) -> u8 { <w::Resolved>::spatial_rate(this) } }
{ fn f<'me>(this: &'me w::Resolved) -> w::Encoding { <w::Resolved>::encoding(this) } }
{ const fn f<'me>(this: &'me w::Resolved) -> Option<w::AntennaIndex> { <w::Resolved>::antenna_index(this) } }
{ const fn f<'me>(this: &'me w::Resolved) -> Option<w::CodebookIndex> { <w::Resolved>::codebook_index(this) } }
{ const fn f<'me>(this: &'me w::Resolved) -> Option<w::BitLoadingIndex> { <w::Resolved>::bit_loading_index(this) } }
{ fn f<'me>(this: &'me w::Resolved) -> Option<&'static [w::Modulation]> { <w::Resolved>::modulations(this) } }
{ fn f<'me>(this: &'me w::Resolved) -> &'me [w::ExtraLayer] { <w::Resolved>::extra_layers(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::Resolved {} }
{ fn f(bytes: &[u8], bit_offset: usize, context: w::Context) -> std::result::Result<w::Decoded, w::DecodeError> { w::decode(bytes, bit_offset, context) } }
{ fn f(bytes: &[u8], bit_offset: usize, context: w::Context) -> w::DecodeAll<'_> { w::decode_all(bytes, bit_offset, context) } }
{ fn f(bytes: &[u8], bit_offset: usize, context: w::Context) -> std::result::Result<(w::Decoded, w::Faults,), w::DecodeError> { w::decode_lenient(bytes, bit_offset, context) } }
{ fn f(bytes: &[u8], bit_offset: usize, layout: w::Layout) -> w::CqichFit { w::infer_cqich(bytes, bit_offset, layout) } }
{ use w::map::{self}; }
{ fn f(x: w::map::AckBitmap) { match x { w::map::AckBitmap { data, reserved } => { is::<w::map::Values>(&data); is::<u8>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::AckBitmap {} }
{ fn f(x: w::map::BandAmc) { match x { w::map::BandAmc { rcid, size, bands, allocation_mode, counts, harq, cqich, reserved } => { is::<w::map::Rcid>(&rcid); is::<w::map::Size>(&size); is::<w::map::Bands>(&bands); is::<u8>(&allocation_mode); is::<w::map::Values>(&counts); is::<w::map::Harq>(&harq); is::<w::map::Cqich>(&cqich); is::<u8>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::BandAmc {} }
{ use w::map::Bands as E; fn f(x: w::map::Bands) { match x { E::Bitmap(_0) => { is::<u32>(&_0); } E::List(_0) => { is::<w::map::Values>(&_0); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Bands {} }
{ use w::map::CidType as E; assert!(E::Normal as isize == 0 && E::Rcid11 as isize == 1 && E::Rcid7 as isize == 2 && E::Rcid3 as isize == 3); }
{ use w::map::CidType as E; fn f(x: w::map::CidType) { match x { E::Normal => {} E::Rcid11 => {} E::Rcid7 => {} E::Rcid3 => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::CidType {} }
{ use w::map::CompactIe as E; fn f(x: w::map::CompactIe) { match x { E::Normal(_0) => { is::<w::map::Normal>(&_0); } E::BandAmc(_0) => { is::<w::map::BandAmc>(&_0); } E::Safety(_0) => { is::<w::map::Safety>(&_0); } E::Diuc(_0) => { is::<w::map::DiucBurst>(&_0); } E::ExtendedDiuc(_0) => { is::<w::map::ExtendedDiuc>(&_0); } E::Format(_0) => { is::<Option<w::map::Format>>(&_0); } E::AckBitmap(_0) => { is::<w::map::AckBitmap>(&_0); } E::HarqModeSwitch(_0) => { is::<w::HarqMode>(&_0); } E::Mimo(_0) => { is::<w::MimoIe>(&_0); } E::Extension(_0) => { is::<w::map::Extension>(&_0); } _ => {} } } }
{ const fn f<'me>(this: &'me w::map::CompactIe) -> Option<w::map::Rcid> { <w::map::CompactIe>::rcid(this) } }
{ fn f<'me>(this: &'me w::map::CompactIe) -> Option<w::map::Harq> { <w::map::CompactIe>::harq(this) } }
{ fn f<'me>(this: &'me w::map::CompactIe) -> Option<w::map::Cqich> { <w::map::CompactIe>::cqich(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::CompactIe {} }
{ fn f<const N: usize>(x: w::map::Connections<N>) { match x { w::map::Connections { .. } => { } } } }
{ const fn f<const N: usize>() -> w::map::Connections<N> { <w::map::Connections<N>>::new() } }
{ fn f<'me, const N: usize>(this: &'me w::map::Connections<N>, rcid: w::map::Rcid) -> Option<w::Mode> { <w::map::Connections<N>>::mode(this, rcid) } }
{ fn f<'me, const N: usize>(this: &'me mut w::map::Connections<N>, rcid: Option<w::map::Rcid>, ie: &w::MimoIe) -> std::result::Result<w::Resolved, w::Problem> { <w::map::Connections<N>>::resolve(this, rcid, ie) } }
{ trait Has<const N: usize>: Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl<const N: usize> Has<N> for w::map::Connections<N> {} }
{ use w::map::Cqich as E; fn f(x: w::map::Cqich) { match x { E::Present { allocation_index, period, frame_offset, duration } => { is::<w::AllocationIndex>(&allocation_index); is::<u8>(&period); is::<u8>(&frame_offset); is::<u8>(&duration); } E::Absent { threshold } => { is::<u8>(&threshold); } } } }
{ const fn f(this: w::map::Cqich) -> bool { <w::map::Cqich>::indicator(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Cqich {} }
{ fn f(x: w::map::DiucBurst) { match x { w::map::DiucBurst { diuc, rcid, subchannels, repetition, harq, cqich, reserved } => { is::<w::Diuc>(&diuc); is::<w::map::Rcid>(&rcid); is::<u8>(&subchannels); is::<u8>(&repetition); is::<w::map::Harq>(&harq); is::<w::map::Cqich>(&cqich); is::<u8>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::DiucBurst {} }
{ fn f(x: w::map::Entry) { match x { w::map::Entry { ie, bit_offset, bit_len, fault, allocation, rcid, context, .. } => { is::<w::map::CompactIe>(&ie); is::<usize>(&bit_offset); is::<usize>(&bit_len); is::<Option<w::map::MapError>>(&fault); is::<Option<usize>>(&allocation); is::<Option<w::map::Rcid>>(&rcid); is::<w::Context>(&context); } } } }
{ fn f<'me>(this: &'me w::map::Entry) -> bool { <w::map::Entry>::is_mimo(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Entry {} }
{ fn f(x: w::map::ExtendedDiuc) { match x { w::map::ExtendedDiuc { extended_diuc, data, harq, cqich, reserved } => { is::<u8>(&extended_diuc); is::<w::map::Values>(&data); is::<w::map::Harq>(&harq); is::<w::map::Cqich>(&cqich); is::<u8>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::ExtendedDiuc {} }
{ fn f(x: w::map::Extension) { match x { w::map::Extension { subtype, body } => { is::<u8>(&subtype); is::<w::map::Values>(&body); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Extension {} }
{ fn f(x: w::map::Format) { match x { w::map::Format { cid_type, safety_pattern, amc_subchannel_type, max_bands, broadcast_symbols, dl_amc_symbols, ul_amc_symbols } => { is::<w::map::CidType>(&cid_type); is::<u8>(&safety_pattern); is::<u8>(&amc_subchannel_type); is::<w::map::MaxBands>(&max_bands); is::<u8>(&broadcast_symbols); is::<u8>(&dl_amc_symbols); is::<u8>(&ul_amc_symbols); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Format {} }
{ use w::map::Harq as E; fn f(x: w::map::Harq) { match x { E::Present { ai_sn, spid, acid } => { is::<bool>(&ai_sn); is::<u8>(&spid); is::<u8>(&acid); } E::Absent { reserved } => { is::<u8>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Harq {} }
{ fn f(x: w::map::Header) { match x { w::map::Header { ul_map_appended, reserved } => { is::<bool>(&ul_map_appended); is::<bool>(&reserved); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Header {} }
{ fn f(x: w::map::MapError) { match x { w::map::MapError { kind, field, bit_offset, .. } => { is::<w::map::MapErrorKind>(&kind); is::<w::map::MapField>(&field); is::<usize>(&bit_offset); } } } }
{ trait Has: Sized + Clone + Copy + Eq + From<w::DecodeError> + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::MapError {} }
{ use w::map::MapErrorKind as E; fn f(x: w::map::MapErrorKind) { match x { E::Truncated { expected_bytes, found_bytes } => { is::<u16>(&expected_bytes); is::<u16>(&found_bytes); } E::NotHarqMap { found } => { is::<u8>(&found); } E::MessageTooShort { found_bytes } => { is::<u16>(&found_bytes); } E::BadCrc { expected, found } => { is::<u32>(&expected); is::<u32>(&found); } E::IePastEnd { expected_bits, found_bits } => { is::<u8>(&expected_bits); is::<u8>(&found_bits); } E::UnknownIeType => {} E::ExtensionTooShort { found_bytes } => { is::<u8>(&found_bytes); } E::UnusedBytes { found_bits } => { is::<u16>(&found_bits); } E::UnknownHarqMode { found } => { is::<u8>(&found); } E::Mimo(_0) => { is::<w::DecodeErrorKind>(&_0); } _ => {} } } }
{ const fn f(this: w::map::MapErrorKind) -> &'static str { <w::map::MapErrorKind>::code(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::MapErrorKind {} }
{ use w::map::MapField as E; fn f(x: w::map::MapField) { match x { E::MapIndicator => {} E::UlMapAppended => {} E::MessageLength => {} E::IeCount => {} E::Type => {} E::Reserved => {} E::UlAppend => {} E::Cid => {} E::RcidPrefix => {} E::Rcid => {} E::Nep => {} E::Nsch => {} E::ShortenedDiuc => {} E::CompandedSc => {} E::HarqPrefix => {} E::AiSn => {} E::Spid => {} E::Acid => {} E::CqichIndicator => {} E::AllocationIndex => {} E::Period => {} E::FrameOffset => {} E::Duration => {} E::Threshold => {} E::Nband => {} E::Band => {} E::BandBitmap => {} E::AllocationMode => {} E::Count => {} E::BinOffset => {} E::Diuc => {} E::Subchannels => {} E::Repetition => {} E::ExtendedDiuc => {} E::DataLength => {} E::Data => {} E::NewFormat => {} E::CidType => {} E::SafetyPattern => {} E::AmcSubchannelType => {} E::MaxBands => {} E::BroadcastSymbols => {} E::DlAmcSymbols => {} E::UlAmcSymbols => {} E::Subtype => {} E::Length => {} E::HarqMode => {} E::Body => {} E::Unread => {} E::Crc => {} E::Mimo(_0) => { is::<w::Field>(&_0); } _ => {} } } }
{ const fn f(this: w::map::MapField) -> &'static str { <w::map::MapField>::key(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::MapField {} }
{ fn f(x: w::map::MapFieldRead) { match x { w::map::MapFieldRead { field, bit_offset, width, value, .. } => { is::<w::map::MapField>(&field); is::<usize>(&bit_offset); is::<u8>(&width); is::<u32>(&value); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::MapFieldRead {} }
{ use w::map::MaxBands as E; assert!(E::Three as isize == 0 && E::Six as isize == 1 && E::Twelve as isize == 2 && E::TwentyFour as isize == 3); }
{ use w::map::MaxBands as E; fn f(x: w::map::MaxBands) { match x { E::Three => {} E::Six => {} E::Twelve => {} E::TwentyFour => {} } } }
{ const fn f() -> [w::map::MaxBands; 4] { <w::map::MaxBands>::ALL } }
{ const fn f(this: w::map::MaxBands) -> u8 { <w::map::MaxBands>::count(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::MaxBands {} }
{ fn f<'a>(x: w::map::Message<'a>) { match x { w::map::Message { .. } => { } } } }
{ const fn f<'a>() -> usize { <w::map::Message<'a>>::MIN_BYTES } }
{ const fn f<'a>() -> usize { <w::map::Message<'a>>::MAX_BYTES } }
{ const fn f<'a>() -> usize { <w::map::Message<'a>>::MAX_IES } }
{ fn f<'a>(bytes: &'a [u8]) -> std::result::Result<w::map::Message<'a>, w::map::MapError> { <w::map::Message<'a>>::parse(bytes) } }
{ fn f<'a>(bytes: &'a [u8]) -> std::result::Result<w::map::Message<'a>, w::map::MapError> { <w::map::Message<'a>>::parse_lenient(bytes) } }
{ const fn f<'me, 'a>(this: &'me w::map::Message<'a>) -> std::result::Result<(), w::map::MapError> { <w::map::Message<'a>>::check_crc(this) } }
{ const fn f<'me, 'a>(this: &'me w::map::Message<'a>) -> &'a [u8] { <w::map::Message<'a>>::as_bytes(this) } }
{ const fn f<'me, 'a>(this: &'me w::map::Message<'a>) -> w::map::Header { <w::map::Message<'a>>::header(this) } }
{ const fn f<'me, 'a>(this: &'me w::map::Message<'a>) -> usize { <w::map::Message<'a>>::ie_count(this) } }
{ const fn f<'me, 'a>(this: &'me w::map::Message<'a>) -> u32 { <w::map::Message<'a>>::crc(this) } }
{ fn f<'me, 'a, 's>(this: &'me w::map::Message<'a>, state: &'s mut w::map::State) -> w::map::Walk<'a, 's> { <w::map::Message<'a>>::walk(this, state) } }
{ fn f<'me, 'a>(this: &'me w::map::Message<'a>, state: w::map::State, on_field: impl std::ops::FnMut(w::map::MapFieldRead)) { <w::map::Message<'a>>::trace(this, state, on_field) } }
{ trait Has<'a>: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl<'a> Has<'a> for w::map::Message<'a> {} }
{ fn f(x: w::map::Normal) { match x { w::map::Normal { rcid, size, harq, cqich, uplink } => { is::<w::map::Rcid>(&rcid); is::<w::map::Size>(&size); is::<w::map::Harq>(&harq); is::<w::map::Cqich>(&cqich); is::<Option<w::map::NormalUplink>>(&uplink); } } } }
{ fn f(rcid: w::map::Rcid, size: w::map::Size) -> w::map::Normal { <w::map::Normal>::new(rcid, size) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Normal {} }
{ fn f(x: w::map::NormalUplink) { match x { w::map::NormalUplink { size, harq } => { is::<w::map::Size>(&size); is::<w::map::Harq>(&harq); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::NormalUplink {} }
{ use w::map::Rcid as E; fn f(x: w::map::Rcid) { match x { E::Normal(_0) => { is::<u16>(&_0); } E::Rcid11(_0) => { is::<u16>(&_0); } E::Rcid7(_0) => { is::<u8>(&_0); } E::Rcid3(_0) => { is::<u8>(&_0); } E::Prefixed(_0) => { is::<u16>(&_0); } } } }
{ const fn f(this: w::map::Rcid) -> u16 { <w::map::Rcid>::get(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Rcid {} }
{ fn f(x: w::map::Safety) { match x { w::map::Safety { rcid, size, bin_offset, harq, cqich, uplink } => { is::<w::map::Rcid>(&rcid); is::<w::map::Size>(&size); is::<u8>(&bin_offset); is::<w::map::Harq>(&harq); is::<w::map::Cqich>(&cqich); is::<Option<w::map::SafetyUplink>>(&uplink); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Safety {} }
{ fn f(x: w::map::SafetyUplink) { match x { w::map::SafetyUplink { size, bin_offset, harq } => { is::<w::map::Size>(&size); is::<u8>(&bin_offset); is::<w::map::Harq>(&harq); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::SafetyUplink {} }
{ use w::map::Size as E; fn f(x: w::map::Size) { match x { E::CtcIr { nep, nsch } => { is::<w::Nep>(&nep); is::<u8>(&nsch); } E::Chase { shortened_diuc, companded_sc } => { is::<u8>(&shortened_diuc); is::<u8>(&companded_sc); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Size {} }
{ fn f(x: w::map::State) { match x { w::map::State { layout, cid_type, max_bands, harq_mode, .. } => { is::<w::Layout>(&layout); is::<w::map::CidType>(&cid_type); is::<w::map::MaxBands>(&max_bands); is::<w::HarqMode>(&harq_mode); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::State {} }
{ fn f(x: w::map::Values) { match x { w::map::Values { .. } => { } } } }
{ const fn f() -> usize { <w::map::Values>::CAPACITY } }
{ fn f(values: &[u8]) -> Option<w::map::Values> { <w::map::Values>::new(values) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::convert::AsRef<[u8]> + std::fmt::Debug + std::hash::Hash + std::ops::Deref<Target = [u8]> + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::Values {} }
{ fn f<'a, 's>(x: w::map::Walk<'a, 's>) { match x { w::map::Walk { .. } => { } } } }
{ const fn f<'me, 'a>(this: &'me w::map::Walk<'a, '_>) -> usize { <w::map::Walk<'a, '_>>::unread_ies(this) } }
{ fn f<'me, 'a>(this: &'me w::map::Walk<'a, '_>) -> impl Iterator<Item = u8> + use<'a> { <w::map::Walk<'a, '_>>::unread_nibbles(this) } }
{ trait Has<'a, 's>: Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe {} impl<'a, 's> Has<'a, 's> for w::map::Walk<'a, 's> {} }
{ trait Has: Sized + Iterator<Item = std::result::Result<w::map::Entry, w::map::MapError>> + std::iter::FusedIterator {} impl Has for w::map::Walk<'_, '_> {} }
{ use w::map::WriteError as E; fn f(x: w::map::WriteError) { match x { E::Range { field, max, found } => { is::<w::map::MapField>(&field); is::<u32>(&max); is::<u32>(&found); } E::ListSize { field, min, max, found } => { is::<w::map::MapField>(&field); is::<usize>(&min); is::<usize>(&max); is::<usize>(&found); } E::Counts { expected, found } => { is::<usize>(&expected); is::<usize>(&found); } E::BandList => {} E::BodySize { found } => { is::<usize>(&found); } E::WrongRcid { cid_type } => { is::<w::map::CidType>(&cid_type); } E::WrongSize { harq_mode } => { is::<w::HarqMode>(&harq_mode); } E::Mimo(_0) => { is::<w::EncodeError>(&_0); } E::TooManyIes => {} E::MessageSize { found } => { is::<usize>(&found); } E::BufferTooSmall { expected_bytes, found_bytes } => { is::<usize>(&expected_bytes); is::<usize>(&found_bytes); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + From<w::EncodeError> + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::map::WriteError {} }
{ fn f<'a, 's>(x: w::map::Writer<'a, 's>) { match x { w::map::Writer { .. } => { } } } }
{ const fn f<'a, 's>(buffer: &'a mut [u8], state: &'s mut w::map::State) -> w::map::Writer<'a, 's> { <w::map::Writer<'a, 's>>::new(buffer, state) } }
{ const fn f<'me, 'a, 's>(this: &'me w::map::Writer<'a, 's>) -> w::map::State { <w::map::Writer<'a, 's>>::state(this) } }
{ fn f<'me, 'a, 's>(this: &'me mut w::map::Writer<'a, 's>, ie: &w::map::CompactIe) -> std::result::Result<(), w::map::WriteError> { <w::map::Writer<'a, 's>>::push(this, ie) } }
{ fn f<'a, 's>(this: w::map::Writer<'a, 's>) -> std::result::Result<&'a [u8], w::map::WriteError> { <w::map::Writer<'a, 's>>::finish(this) } }
{ fn f<'a, 's>(this: w::map::Writer<'a, 's>, header: w::map::Header, unread_ies: usize, nibbles: &[u8]) -> std::result::Result<&'a [u8], w::map::WriteError> { <w::map::Writer<'a, 's>>::finish_with(this, header, unread_ies, nibbles) } }
{ trait Has<'a, 's>: Sized + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe {} impl<'a, 's> Has<'a, 's> for w::map::Writer<'a, 's> {} }
{ fn f(bytes: &mut [u8]) -> std::result::Result<(), w::map::WriteError> { w::map::seal(bytes) } }
{ fn f(bytes: &[u8], bit_offset: usize, context: w::Context, on_field: impl std::ops::FnMut(w::FieldRead)) { w::trace(bytes, bit_offset, context, on_field) } }
};

#[cfg(any(feature = "arbitrary"))]
const _: () = {
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::AllocationIndex {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::AntennaIndex {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::BitLoadingIndex {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::CodebookIndex {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Context {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::CqichUsage {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::Diuc {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Encoding {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::ExtraCqich {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::ExtraLayer {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::FeedbackType {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Flags {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::HarqMode {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::LayerCoding {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Layout {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Matrix {} }
{ fn f(input: &mut arbitrary::Unstructured<'_>, context: w::Context) -> arbitrary::Result<w::MimoIe> { <w::MimoIe>::arbitrary_in(input, context) } }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::MimoIe {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Mode {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::ModeSignal {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::Modulation {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::Mt {} }
{ trait Has: Sized + for<'any> arbitrary::Arbitrary<'any> {} impl Has for w::Nep {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::map::CidType {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::map::MaxBands {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::map::State {} }
};

#[cfg(any(feature = "arbitrary"))]
#[cfg(any(feature = "phy", feature = "link"))]
const _: () = {
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::BurstProfile {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::Chain {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::Code {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::CodeRate {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::CodebookBits {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::DemuxBase {} }
{ trait Has<'arbitrary>: Sized + arbitrary::Arbitrary<'arbitrary> {} impl<'arbitrary> Has<'arbitrary> for w::phy::FirstLayer {} }
};

#[cfg(any(feature = "campaign"))]
const _: () = {
{ use w::campaign::{self}; }
{ fn f(x: w::campaign::Case) { match x { w::campaign::Case { number, bytes, context, expected, message, .. } => { is::<u64>(&number); is::<Vec<u8>>(&bytes); is::<w::Context>(&context); is::<std::result::Result<w::MimoIe, w::DecodeError>>(&expected); is::<Option<Vec<u8>>>(&message); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::Case {} }
{ fn f(x: w::campaign::Cases) { match x { w::campaign::Cases { .. } => { } } } }
{ fn f(options: w::campaign::GenerateOptions) -> w::campaign::Cases { <w::campaign::Cases>::new(options) } }
{ trait Has: Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::Cases {} }
{ trait Has: Sized + Iterator<Item = w::campaign::Case> {} impl Has for w::campaign::Cases {} }
{ fn f(x: w::campaign::Finding) { match x { w::campaign::Finding { kind, case, hex, context, line, field, message, .. } => { is::<w::campaign::FindingKind>(&kind); is::<Option<u64>>(&case); is::<Option<String>>(&hex); is::<Option<w::Context>>(&context); is::<Option<usize>>(&line); is::<Option<String>>(&field); is::<String>(&message); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::Finding {} }
{ use w::campaign::FindingKind as E; fn f(x: w::campaign::FindingKind) { match x { E::Different => {} E::Missing => {} E::Extra => {} E::Unreadable => {} E::BadCase => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::FindingKind {} }
{ fn f<R>(x: w::campaign::Findings<R>) { match x { w::campaign::Findings { .. } => { } } } }
{ fn f<R>(labels: w::campaign::Labels, output: R) -> std::io::Result<w::campaign::Findings<R>> where R: std::io::Read { <w::campaign::Findings<R>>::new(labels, output) } }
{ fn f<'me, R>(this: &'me w::campaign::Findings<R>) -> w::campaign::Tally where R: std::io::Read { <w::campaign::Findings<R>>::tally(this) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::campaign::Findings<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::campaign::Findings<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::campaign::Findings<R> where R: Unpin {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::campaign::Findings<R> {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::campaign::Finding, std::io::Error>> where R: std::io::Read {} impl<R> Has<R> for w::campaign::Findings<R> where R: std::io::Read {} }
{ fn f(x: w::campaign::GenerateOptions) { match x { w::campaign::GenerateOptions { seed, invalid, messages, layout, harq_mode, cqich_indicator, .. } => { is::<u64>(&seed); is::<bool>(&invalid); is::<bool>(&messages); is::<Option<w::Layout>>(&layout); is::<Option<w::HarqMode>>(&harq_mode); is::<Option<bool>>(&cqich_indicator); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::GenerateOptions {} }
{ fn f(x: w::campaign::Labels) { match x { w::campaign::Labels { .. } => { } } } }
{ fn f(input: impl std::io::Read) -> std::io::Result<w::campaign::Labels> { <w::campaign::Labels>::read(input) } }
{ trait Has: Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::Labels {} }
{ fn f(x: w::campaign::Tally) { match x { w::campaign::Tally { cases, agreeing, without_code, different, missing, extra, unreadable, .. } => { is::<usize>(&cases); is::<usize>(&agreeing); is::<usize>(&without_code); is::<usize>(&different); is::<usize>(&missing); is::<usize>(&extra); is::<usize>(&unreadable); } } } }
{ fn f<'me>(this: &'me w::campaign::Tally) -> bool { <w::campaign::Tally>::passed(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::campaign::Tally {} }
{ fn f(data: &mut [u8], size: usize, max_size: usize, seed: u32, context: w::Context) -> usize { w::campaign::mutate_ie(data, size, max_size, seed, context) } }
{ fn f(data: &mut [u8], size: usize, max_size: usize, seed: u32, state: w::map::State) -> usize { w::campaign::mutate_message(data, size, max_size, seed, state) } }
};

#[cfg(any(feature = "campaign"))]
#[cfg(any(feature = "schema"))]
const _: () = {
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::campaign::Case {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::campaign::Finding {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::campaign::FindingKind {} }
};

#[cfg(any(feature = "campaign"))]
#[cfg(any(feature = "serde", feature = "schema", feature = "capture", feature = "campaign", feature = "phy", feature = "link"))]
const _: () = {
{ trait Has: Sized + serde::Serialize {} impl Has for w::campaign::Case {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::campaign::Finding {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::campaign::FindingKind {} }
};

#[cfg(any(feature = "capture", feature = "campaign"))]
const _: () = {
{ use w::capture::{self}; }
{ fn f(x: w::capture::Captured) { match x { w::capture::Captured { frame, time, line, bytes, error, .. } => { is::<u64>(&frame); is::<Option<std::time::Duration>>(&time); is::<Option<usize>>(&line); is::<Vec<u8>>(&bytes); is::<Option<w::capture::RecordError>>(&error); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::Captured {} }
{ fn f(x: w::capture::DecodeOptions) { match x { w::capture::DecodeOptions { layout, harq_mode, cqich_indicator, lenient, bit_offset, .. } => { is::<w::Layout>(&layout); is::<w::HarqMode>(&harq_mode); is::<Option<bool>>(&cqich_indicator); is::<bool>(&lenient); is::<usize>(&bit_offset); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::DecodeOptions {} }
{ fn f(x: w::capture::DumpOptions) { match x { w::capture::DumpOptions { state, lenient, rcid, rcid_prefix, .. } => { is::<w::map::State>(&state); is::<bool>(&lenient); is::<Option<u16>>(&rcid); is::<bool>(&rcid_prefix); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::DumpOptions {} }
{ fn f(x: w::capture::EncodeOptions) { match x { w::capture::EncodeOptions { layout, harq_mode, cqich_indicator, lenient, .. } => { is::<w::Layout>(&layout); is::<Option<w::HarqMode>>(&harq_mode); is::<Option<bool>>(&cqich_indicator); is::<bool>(&lenient); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::EncodeOptions {} }
{ fn f(x: w::capture::Encoded) { match x { w::capture::Encoded { ie, context, bytes, .. } => { is::<w::MimoIe>(&ie); is::<w::Context>(&context); is::<w::IeBytes>(&bytes); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::Encoded {} }
{ fn f(x: w::capture::IeRecord) { match x { w::capture::IeRecord { entry, mimo, resolved, problems, error, .. } => { is::<w::map::Entry>(&entry); is::<Option<w::MimoIe>>(&mimo); is::<Option<w::Resolved>>(&resolved); is::<Vec<w::capture::RecordProblem>>(&problems); is::<Option<w::capture::RecordError>>(&error); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::IeRecord {} }
{ use w::capture::InputFormat as E; fn f(x: w::capture::InputFormat) { match x { E::Pcap => {} E::Pcapng => {} E::Hex => {} E::Raw => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::InputFormat {} }
{ fn f<R>(x: w::capture::JsonIes<R>) { match x { w::capture::JsonIes { .. } => { } } } }
{ fn f<R>(input: R, options: w::capture::EncodeOptions) -> std::io::Result<w::capture::JsonIes<R>> where R: std::io::Read { <w::capture::JsonIes<R>>::new(input, options) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::capture::JsonIes<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::capture::JsonIes<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::capture::JsonIes<R> where R: Unpin {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::capture::Encoded, w::capture::TextError>> where R: std::io::Read {} impl<R> Has<R> for w::capture::JsonIes<R> where R: std::io::Read {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::capture::JsonIes<R> {} }
{ fn f<R>(x: w::capture::JsonMessages<R>) { match x { w::capture::JsonMessages { .. } => { } } } }
{ fn f<R>(input: R, options: w::capture::PackOptions) -> std::io::Result<w::capture::JsonMessages<R>> where R: std::io::Read { <w::capture::JsonMessages<R>>::new(input, options) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::capture::JsonMessages<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::capture::JsonMessages<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::capture::JsonMessages<R> where R: Unpin {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::capture::Packed, w::capture::TextError>> where R: std::io::Read {} impl<R> Has<R> for w::capture::JsonMessages<R> where R: std::io::Read {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::capture::JsonMessages<R> {} }
{ fn f(x: w::capture::MessageRecord) { match x { w::capture::MessageRecord { frame, time, line, hex, state, ies, error, .. } => { is::<u64>(&frame); is::<Option<std::time::Duration>>(&time); is::<Option<usize>>(&line); is::<String>(&hex); is::<w::map::State>(&state); is::<Option<Vec<w::capture::IeRecord>>>(&ies); is::<Option<w::capture::RecordError>>(&error); } } } }
{ fn f<'me>(this: &'me w::capture::MessageRecord) -> impl Iterator<Item = w::capture::MimoRecord<'me>> { <w::capture::MessageRecord>::mimo_records(this) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::MessageRecord {} }
{ fn f<R>(x: w::capture::MessageRecords<R>) { match x { w::capture::MessageRecords { .. } => { } } } }
{ fn f<R>(input: R, options: w::capture::DumpOptions) -> std::io::Result<w::capture::MessageRecords<R>> where R: std::io::Read { <w::capture::MessageRecords<R>>::new(input, options) } }
{ fn f<'me, R>(this: &'me w::capture::MessageRecords<R>) -> &'me w::capture::Summary where R: std::io::Read { <w::capture::MessageRecords<R>>::summary(this) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::capture::MessageRecords<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::capture::MessageRecords<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::capture::MessageRecords<R> where R: Unpin {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::capture::MessageRecord, std::io::Error>> where R: std::io::Read {} impl<R> Has<R> for w::capture::MessageRecords<R> where R: std::io::Read {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::capture::MessageRecords<R> {} }
{ fn f<R>(x: w::capture::Messages<R>) { match x { w::capture::Messages { .. } => { } } } }
{ fn f<R>(input: R) -> std::io::Result<w::capture::Messages<R>> where R: std::io::Read { <w::capture::Messages<R>>::new(input) } }
{ fn f<'me, R>(this: &'me w::capture::Messages<R>) -> &'me w::capture::Summary where R: std::io::Read { <w::capture::Messages<R>>::summary(this) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::capture::Messages<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::capture::Messages<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::capture::Messages<R> where R: Unpin {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::capture::Captured, std::io::Error>> where R: std::io::Read {} impl<R> Has<R> for w::capture::Messages<R> where R: std::io::Read {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::capture::Messages<R> {} }
{ fn f<'a>(x: w::capture::MimoRecord<'a>) { match x { w::capture::MimoRecord { message, ie, .. } => { is::<&'a w::capture::MessageRecord>(&message); is::<Option<&'a w::capture::IeRecord>>(&ie); } } } }
{ trait Has<'a>: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl<'a> Has<'a> for w::capture::MimoRecord<'a> {} }
{ fn f(x: w::capture::PackOptions) { match x { w::capture::PackOptions { layout, cid_type, max_bands, harq_mode, lenient, .. } => { is::<Option<w::Layout>>(&layout); is::<Option<w::map::CidType>>(&cid_type); is::<Option<w::map::MaxBands>>(&max_bands); is::<Option<w::HarqMode>>(&harq_mode); is::<bool>(&lenient); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::PackOptions {} }
{ fn f(x: w::capture::Packed) { match x { w::capture::Packed { bytes, time, line, state, state_differs, .. } => { is::<Vec<u8>>(&bytes); is::<Option<std::time::Duration>>(&time); is::<usize>(&line); is::<w::map::State>(&state); is::<bool>(&state_differs); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::Packed {} }
{ fn f<W>(x: w::capture::PcapWriter<W>) where W: std::io::Write { match x { w::capture::PcapWriter { .. } => { } } } }
{ fn f<W>(output: W) -> std::io::Result<w::capture::PcapWriter<W>> where W: std::io::Write { <w::capture::PcapWriter<W>>::new(output) } }
{ fn f<'me, W>(this: &'me mut w::capture::PcapWriter<W>, message: &[u8], time: Option<std::time::Duration>) -> std::io::Result<()> where W: std::io::Write { <w::capture::PcapWriter<W>>::write(this, message, time) } }
{ fn f<W>(this: w::capture::PcapWriter<W>) -> W where W: std::io::Write { <w::capture::PcapWriter<W>>::into_inner(this) } }
{ trait Has<W>: Sized + Send where W: std::io::Write, W: Send {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::io::Write, W: Send {} }
{ trait Has<W>: Sized + Sync where W: std::io::Write, W: Sync {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::io::Write, W: Sync {} }
{ trait Has<W>: Sized + Unpin where W: std::io::Write, W: Unpin {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::io::Write, W: Unpin {} }
{ trait Has<W>: Sized + std::panic::UnwindSafe where W: std::io::Write, W: std::panic::UnwindSafe {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::io::Write, W: std::panic::UnwindSafe {} }
{ trait Has<W>: Sized + std::panic::RefUnwindSafe where W: std::io::Write, W: std::panic::RefUnwindSafe {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::io::Write, W: std::panic::RefUnwindSafe {} }
{ trait Has<W>: Sized + std::fmt::Debug where W: std::fmt::Debug + std::io::Write {} impl<W> Has<W> for w::capture::PcapWriter<W> where W: std::fmt::Debug + std::io::Write {} }
{ fn f(x: w::capture::Record) { match x { w::capture::Record { hex, context, ie, resolved, cqich_inferred, problems, error, nep_bits, line, bit_offset, .. } => { is::<String>(&hex); is::<w::Context>(&context); is::<Option<w::MimoIe>>(&ie); is::<Option<w::Resolved>>(&resolved); is::<bool>(&cqich_inferred); is::<Vec<w::capture::RecordProblem>>(&problems); is::<Option<w::capture::RecordError>>(&error); is::<Vec<u16>>(&nep_bits); is::<usize>(&line); is::<usize>(&bit_offset); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::Record {} }
{ fn f(x: w::capture::RecordError) { match x { w::capture::RecordError { code, field, bit_offset, message, .. } => { is::<&'static str>(&code); is::<Option<w::map::MapField>>(&field); is::<Option<usize>>(&bit_offset); is::<String>(&message); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::RecordError {} }
{ fn f(x: w::capture::RecordProblem) { match x { w::capture::RecordProblem { code, message, bit_offset, .. } => { is::<&'static str>(&code); is::<String>(&message); is::<Option<usize>>(&bit_offset); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::RecordProblem {} }
{ fn f<R>(x: w::capture::Records<R>) { match x { w::capture::Records { .. } => { } } } }
{ fn f<R>(input: R, options: w::capture::DecodeOptions) -> std::io::Result<w::capture::Records<R>> where R: std::io::Read { <w::capture::Records<R>>::new(input, options) } }
{ trait Has<R>: Sized + Send where R: Send {} impl<R> Has<R> for w::capture::Records<R> where R: Send {} }
{ trait Has<R>: Sized + Sync where R: Sync {} impl<R> Has<R> for w::capture::Records<R> where R: Sync {} }
{ trait Has<R>: Sized + Unpin where R: Unpin {} impl<R> Has<R> for w::capture::Records<R> where R: Unpin {} }
{ trait Has<R>: Sized + std::panic::UnwindSafe where R: std::panic::UnwindSafe {} impl<R> Has<R> for w::capture::Records<R> where R: std::panic::UnwindSafe {} }
{ trait Has<R>: Sized + std::panic::RefUnwindSafe where R: std::panic::RefUnwindSafe {} impl<R> Has<R> for w::capture::Records<R> where R: std::panic::RefUnwindSafe {} }
{ trait Has<R>: Sized + Iterator<Item = std::result::Result<w::capture::Record, std::io::Error>> where R: std::io::Read {} impl<R> Has<R> for w::capture::Records<R> where R: std::io::Read {} }
{ trait Has<R>: Sized + std::fmt::Debug {} impl<R> Has<R> for w::capture::Records<R> {} }
{ fn f(x: w::capture::Summary) { match x { w::capture::Summary { format, frames, messages, mimo_ies, errors, .. } => { is::<w::capture::InputFormat>(&format); is::<u64>(&frames); is::<u64>(&messages); is::<u64>(&mimo_ies); is::<u64>(&errors); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::capture::Summary {} }
{ use w::capture::TextError as E; fn f(x: w::capture::TextError) { match x { E::Io(_0) => { is::<std::io::Error>(&_0); } E::Refused { line, message, .. } => { is::<usize>(&line); is::<String>(&message); } _ => {} } } }
{ trait Has: Sized + From<std::io::Error> + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display {} impl Has for w::capture::TextError {} }
{ fn f(input: impl std::io::Read) -> std::result::Result<Vec<u8>, w::capture::TextError> { w::capture::read_hex(input) } }
};

#[cfg(any(feature = "capture", feature = "campaign"))]
#[cfg(any(feature = "schema"))]
const _: () = {
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::IeRecord {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::MessageRecord {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::MimoRecord<'_> {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::Record {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::RecordError {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::capture::RecordProblem {} }
};

#[cfg(any(feature = "capture", feature = "campaign"))]
#[cfg(any(feature = "serde", feature = "schema", feature = "capture", feature = "campaign", feature = "phy", feature = "link"))]
const _: () = {
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::IeRecord {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::MessageRecord {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::MimoRecord<'_> {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::Record {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::RecordError {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::capture::RecordProblem {} }
{ fn f<T>(input: impl std::io::Read) -> std::result::Result<T, w::capture::TextError> where T: serde::de::DeserializeOwned { w::capture::read_json(input) } }
};

#[cfg(any(feature = "link"))]
const _: () = {
{ use w::link::{self}; }
{ use w::link::Allocation as E; fn f(x: w::link::Allocation) { match x { E::Amc => {} E::Distributed => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Allocation {} }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Attempt {} }
{ fn f(x: w::link::ChannelModel) { match x { w::link::ChannelModel { profile, tx_correlation, doppler_hz, cyclic_delay_ns, allocation, .. } => { is::<w::link::ChannelProfile>(&profile); is::<f64>(&tx_correlation); is::<f64>(&doppler_hz); is::<f64>(&cyclic_delay_ns); is::<w::link::Allocation>(&allocation); } } } }
{ trait Has: Sized + Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::ChannelModel {} }
{ use w::link::ChannelProfile as E; fn f(x: w::link::ChannelProfile) { match x { E::Awgn => {} E::Rayleigh => {} E::PedestrianB => {} E::VehicularA => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::ChannelProfile {} }
{ fn f(x: w::link::ErrorRate) { match x { w::link::ErrorRate { errors, trials, .. } => { is::<u64>(&errors); is::<u64>(&trials); } } } }
{ fn f<'me>(this: &'me w::link::ErrorRate) -> f64 { <w::link::ErrorRate>::rate(this) } }
{ fn f<'me>(this: &'me w::link::ErrorRate) -> (f64, f64,) { <w::link::ErrorRate>::interval(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::ErrorRate {} }
{ fn f(x: w::link::Fading) { match x { w::link::Fading { .. } => { } } } }
{ fn f(model: &w::link::ChannelModel, antennas: usize, rx: usize, seed: u64, packet: u64) -> std::result::Result<w::link::Fading, w::link::LinkError> { <w::link::Fading>::draw(model, antennas, rx, seed, packet) } }
{ fn f<'me>(this: &'me w::link::Fading) -> w::link::Fading { <w::link::Fading>::beamformed(this) } }
{ fn f<'me>(this: &'me w::link::Fading, subcarrier: usize) -> std::result::Result<Vec<f64>, w::link::LinkError> { <w::link::Fading>::singular_values(this, subcarrier) } }
{ trait Has: Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Fading {} }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::LinkError {} }
{ fn f(x: w::link::Loopback) { match x { w::link::Loopback { rx, payload, bit_errors, transmissions, streams, .. } => { is::<usize>(&rx); is::<Vec<u8>>(&payload); is::<usize>(&bit_errors); is::<Vec<w::link::Attempt>>(&transmissions); is::<Vec<w::link::StreamReport>>(&streams); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Loopback {} }
{ fn f(x: w::link::LoopbackConfig) { match x { w::link::LoopbackConfig { channel, snr_db, rx, seed, transmissions, harq_mode, .. } => { is::<w::link::ChannelModel>(&channel); is::<Option<f64>>(&snr_db); is::<Option<usize>>(&rx); is::<u64>(&seed); is::<usize>(&transmissions); is::<w::HarqMode>(&harq_mode); } } } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::LoopbackConfig {} }
{ use w::link::Precoder as E; fn f(x: w::link::Precoder) { match x { E::Ie => {} E::Svd => {} E::Search => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Precoder {} }
{ fn f(x: w::link::Simulation) { match x { w::link::Simulation { .. } => { } } } }
{ fn f<'me>(this: &'me w::link::Simulation) -> usize { <w::link::Simulation>::rx(this) } }
{ fn f<'me>(this: &'me w::link::Simulation) -> usize { <w::link::Simulation>::payload_bytes(this) } }
{ fn f<'me>(this: &'me w::link::Simulation, snr_db: f64, progress: impl std::ops::FnMut(w::link::ErrorRate) + Send) -> std::result::Result<w::link::ErrorRate, w::link::LinkError> { <w::link::Simulation>::point(this, snr_db, progress) } }
{ fn f(snr_db: f64) -> std::result::Result<(), w::link::LinkError> { <w::link::Simulation>::check_snr(snr_db) } }
{ trait Has: Sized + Clone + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::Simulation {} }
{ fn f(x: w::link::SimulationConfig) { match x { w::link::SimulationConfig { channel, precoder, rx, max_packets, min_errors, seed, .. } => { is::<w::link::ChannelModel>(&channel); is::<w::link::Precoder>(&precoder); is::<Option<usize>>(&rx); is::<u64>(&max_packets); is::<u64>(&min_errors); is::<u64>(&seed); } } } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::SimulationConfig {} }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::StreamReport {} }
{ use w::link::adaptation::{self}; }
{ use w::link::adaptation::AdaptationError as E; fn f(x: w::link::adaptation::AdaptationError) { match x { E::Streams { found } => { is::<usize>(&found); } E::NoCinr { stream } => { is::<usize>(&stream); } E::Cinr { stream, found } => { is::<usize>(&stream); is::<f64>(&found); } E::MeanCinr { found } => { is::<f64>(&found); } E::Backoff { found } => { is::<f64>(&found); } E::PacketBytes { found } => { is::<usize>(&found); } E::NoSuchScheme { index, schemes } => { is::<w::link::adaptation::FeedbackIndex>(&index); is::<w::link::adaptation::SchemeSet>(&schemes); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::AdaptationError {} }
{ fn f(x: w::link::adaptation::Choice) { match x { w::link::adaptation::Choice { scheme, margin_db, .. } => { is::<w::link::adaptation::Scheme>(&scheme); is::<f64>(&margin_db); } } } }
{ trait Has: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::Choice {} }
{ fn f(x: w::link::adaptation::CinrReport) { match x { w::link::adaptation::CinrReport { .. } => { } } } }
{ fn f(cinrs_db: &[f64]) -> std::result::Result<w::link::adaptation::CinrReport, w::link::adaptation::AdaptationError> { <w::link::adaptation::CinrReport>::new(cinrs_db) } }
{ fn f(cinrs_db: &[f64]) -> std::result::Result<w::link::adaptation::CinrReport, w::link::adaptation::AdaptationError> { <w::link::adaptation::CinrReport>::beamformed(cinrs_db) } }
{ fn f(streams: &[impl std::convert::AsRef<[f64]>]) -> std::result::Result<w::link::adaptation::CinrReport, w::link::adaptation::AdaptationError> { <w::link::adaptation::CinrReport>::per_tone(streams) } }
{ fn f(this: w::link::adaptation::CinrReport, other: w::link::adaptation::CinrReport) -> w::link::adaptation::CinrReport { <w::link::adaptation::CinrReport>::merge(this, other) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::CinrReport {} }
{ fn f(x: w::link::adaptation::FeedbackBits) { match x { w::link::adaptation::FeedbackBits { per_stream, indexed, .. } => { is::<usize>(&per_stream); is::<usize>(&indexed); } } } }
{ const fn f(streams: usize) -> w::link::adaptation::FeedbackBits { <w::link::adaptation::FeedbackBits>::new(streams) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::FeedbackBits {} }
{ fn f(x: w::link::adaptation::FeedbackIndex) { match x { w::link::adaptation::FeedbackIndex { .. } => { } } } }
{ fn f(index: u8) -> Option<w::link::adaptation::FeedbackIndex> { <w::link::adaptation::FeedbackIndex>::new(index) } }
{ fn f() -> impl Iterator<Item = w::link::adaptation::FeedbackIndex> { <w::link::adaptation::FeedbackIndex>::all() } }
{ fn f(modulations: &[w::Modulation]) -> Option<w::link::adaptation::FeedbackIndex> { <w::link::adaptation::FeedbackIndex>::from_modulations(modulations) } }
{ fn f(index: w::BitLoadingIndex) -> Option<w::link::adaptation::FeedbackIndex> { <w::link::adaptation::FeedbackIndex>::from_bit_loading_index(index) } }
{ const fn f(this: w::link::adaptation::FeedbackIndex) -> u8 { <w::link::adaptation::FeedbackIndex>::get(this) } }
{ fn f(this: w::link::adaptation::FeedbackIndex) -> &'static [w::Modulation] { <w::link::adaptation::FeedbackIndex>::modulations(this) } }
{ fn f(this: w::link::adaptation::FeedbackIndex) -> w::BitLoadingIndex { <w::link::adaptation::FeedbackIndex>::bit_loading_index(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::FeedbackIndex {} }
{ fn f<'me>(this: &'me w::link::adaptation::Policy, report: &w::link::adaptation::CinrReport) -> std::result::Result<w::link::adaptation::Choice, w::link::adaptation::AdaptationError> { <w::link::adaptation::Policy>::select(this, report) } }
{ fn f<'me>(this: &'me w::link::adaptation::Policy, index: w::link::adaptation::FeedbackIndex, mean_cinr_db: f64) -> std::result::Result<w::link::adaptation::Choice, w::link::adaptation::AdaptationError> { <w::link::adaptation::Policy>::select_rate(this, index, mean_cinr_db) } }
{ fn f<'me>(this: &'me w::link::adaptation::Policy, scheme: w::link::adaptation::Scheme, report: &w::link::adaptation::CinrReport) -> std::result::Result<Option<f64>, w::link::adaptation::AdaptationError> { <w::link::adaptation::Policy>::margin_db(this, scheme, report) } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::Policy {} }
{ fn f(x: w::link::adaptation::Scheme) { match x { w::link::adaptation::Scheme { .. } => { } } } }
{ fn f(id: u8) -> Option<w::link::adaptation::Scheme> { <w::link::adaptation::Scheme>::from_id(id) } }
{ fn f(this: w::link::adaptation::Scheme) -> Option<u8> { <w::link::adaptation::Scheme>::id(this) } }
{ const fn f(this: w::link::adaptation::Scheme) -> &'static [w::Modulation] { <w::link::adaptation::Scheme>::modulations(this) } }
{ fn f(this: w::link::adaptation::Scheme) -> f64 { <w::link::adaptation::Scheme>::bits_per_tone(this) } }
{ fn f(this: w::link::adaptation::Scheme) -> w::BitLoadingIndex { <w::link::adaptation::Scheme>::bit_loading_index(this) } }
{ fn f(this: w::link::adaptation::Scheme) -> Option<w::link::adaptation::FeedbackIndex> { <w::link::adaptation::Scheme>::feedback_index(this) } }
{ fn f(this: w::link::adaptation::Scheme) -> w::Builder<w::Mode> { <w::link::adaptation::Scheme>::ie(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::Scheme {} }
{ use w::link::adaptation::SchemeSet as E; fn f(x: w::link::adaptation::SchemeSet) { match x { E::All => {} E::Feedback => {} E::Numbered => {} E::Uniform => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::adaptation::SchemeSet {} }
{ fn f(bytes: usize, seed: u64) -> Vec<u8> { w::link::random_payload(bytes, seed) } }
{ use w::link::study::{self}; }
{ fn f(x: w::link::study::Curve) { match x { w::link::study::Curve { name, baseline, hex, points, .. } => { is::<String>(&name); is::<bool>(&baseline); is::<Option<String>>(&hex); is::<Vec<w::link::study::Point>>(&points); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::Curve {} }
{ fn f(x: w::link::study::Figure) { match x { w::link::study::Figure { name, value, uncertainty, unit, .. } => { is::<String>(&name); is::<Option<f64>>(&value); is::<Option<f64>>(&uncertainty); is::<&'static str>(&unit); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::Figure {} }
{ fn f(x: w::link::study::Panel) { match x { w::link::study::Panel { title, x_label, y_label, logarithmic, curves, .. } => { is::<String>(&title); is::<&'static str>(&x_label); is::<&'static str>(&y_label); is::<bool>(&logarithmic); is::<Vec<w::link::study::Curve>>(&curves); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::Panel {} }
{ fn f(x: w::link::study::Point) { match x { w::link::study::Point { x, y, low, high, packets, .. } => { is::<f64>(&x); is::<f64>(&y); is::<f64>(&low); is::<f64>(&high); is::<u64>(&packets); } } } }
{ trait Has: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::Point {} }
{ use w::link::study::Study as E; fn f(x: w::link::study::Study) { match x { E::AblVertical => {} E::AblHorizontal => {} E::VerticalHorizontal => {} E::CyclicShift => {} E::Eigenmodes => {} E::Throughput => {} E::TwoStreamAlamouti => {} _ => {} } } }
{ const fn f() -> &'static [w::link::study::Study] { <w::link::study::Study>::ALL } }
{ const fn f(this: w::link::study::Study) -> &'static str { <w::link::study::Study>::name(this) } }
{ const fn f(this: w::link::study::Study) -> &'static str { <w::link::study::Study>::claim(this) } }
{ fn f(this: w::link::study::Study, config: &w::link::study::StudyConfig, progress: impl std::ops::FnMut(f64) + Send) -> std::result::Result<w::link::study::StudyReport, w::link::LinkError> { <w::link::study::Study>::run(this, config, progress) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::Study {} }
{ fn f(x: w::link::study::StudyConfig) { match x { w::link::study::StudyConfig { seed, effort, .. } => { is::<u64>(&seed); is::<f64>(&effort); } } } }
{ fn f<'me>(this: &'me w::link::study::StudyConfig) -> std::result::Result<(), w::link::LinkError> { <w::link::study::StudyConfig>::check(this) } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::StudyConfig {} }
{ fn f(x: w::link::study::StudyReport) { match x { w::link::study::StudyReport { study, claim, setup, seed, effort, figures, panels, .. } => { is::<&'static str>(&study); is::<&'static str>(&claim); is::<String>(&setup); is::<u64>(&seed); is::<f64>(&effort); is::<Vec<w::link::study::Figure>>(&figures); is::<Vec<w::link::study::Panel>>(&panels); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::link::study::StudyReport {} }
};

#[cfg(any(feature = "link"))]
#[cfg(any(feature = "phy", feature = "link"))]
const _: () = {
{ fn f(x: w::link::Attempt) { match x { w::link::Attempt { spid, bit_errors, .. } => { is::<w::phy::Spid>(&spid); is::<usize>(&bit_errors); } } } }
{ fn f<'me>(this: &'me w::link::Fading, subcarrier: usize, symbol: usize) -> std::result::Result<w::phy::ComplexMatrix, w::link::LinkError> { <w::link::Fading>::gains(this, subcarrier, symbol) } }
{ fn f<'me>(this: &'me w::link::Fading, burst: &w::phy::Burst, snr_db: f64) -> std::result::Result<Vec<Vec<f64>>, w::link::LinkError> { <w::link::Fading>::tone_cinrs_db(this, burst, snr_db) } }
{ fn f<'me>(this: &'me w::link::Fading, burst: &w::phy::Burst, snr_db: f64) -> std::result::Result<Vec<f64>, w::link::LinkError> { <w::link::Fading>::cinrs_db(this, burst, snr_db) } }
{ fn f<'me>(this: &'me w::link::Fading, burst: &w::phy::Burst, book: &w::phy::Codebook, snr_db: f64) -> std::result::Result<w::CodebookIndex, w::link::LinkError> { <w::link::Fading>::best_codeword(this, burst, book, snr_db) } }
{ fn f<'me>(this: &'me w::link::Fading, sent: &w::phy::Transmission, burst: &w::phy::Burst, snr_db: f64) -> std::result::Result<Vec<u8>, w::link::LinkError> { <w::link::Fading>::receive(this, sent, burst, snr_db) } }
{ use w::link::LinkError as E; fn f(x: w::link::LinkError) { match x { E::Range { what, min, max, unit, found, .. } => { is::<&'static str>(&what); is::<f64>(&min); is::<f64>(&max); is::<&'static str>(&unit); is::<f64>(&found); } E::TooManyStreams { streams, rx } => { is::<usize>(&streams); is::<usize>(&rx); } E::Input(_0) => { is::<w::phy::InputError>(&_0); } E::Payload(_0) => { is::<w::phy::PayloadError>(&_0); } E::Plan(_0) => { is::<w::phy::PlanError>(&_0); } _ => {} } } }
{ trait Has: Sized + From<w::phy::InputError> + From<w::phy::PayloadError> + From<w::phy::PlanError> {} impl Has for w::link::LinkError {} }
{ fn f(resolved: &w::Resolved, burst_config: &w::phy::BurstConfig, config: &w::link::SimulationConfig) -> std::result::Result<w::link::Simulation, w::link::LinkError> { <w::link::Simulation>::new(resolved, burst_config, config) } }
{ fn f<'me>(this: &'me w::link::Simulation) -> &'me w::phy::Burst { <w::link::Simulation>::burst(this) } }
{ fn f(x: w::link::StreamReport) { match x { w::link::StreamReport { modulation, evm, sinr_db, symbols, .. } => { is::<w::Modulation>(&modulation); is::<f64>(&evm); is::<f64>(&sinr_db); is::<Vec<w::phy::Complex>>(&symbols); } } } }
{ fn f(x: w::link::adaptation::Policy) { match x { w::link::adaptation::Policy { code, schemes, packet_bytes, backoff_db, .. } => { is::<w::phy::Code>(&code); is::<w::link::adaptation::SchemeSet>(&schemes); is::<usize>(&packet_bytes); is::<f64>(&backoff_db); } } } }
{ fn f(modulations: &[w::Modulation], rate: w::phy::CodeRate) -> Option<w::link::adaptation::Scheme> { <w::link::adaptation::Scheme>::new(modulations, rate) } }
{ fn f(index: w::BitLoadingIndex, rate: w::phy::CodeRate) -> Option<w::link::adaptation::Scheme> { <w::link::adaptation::Scheme>::from_bit_loading_index(index, rate) } }
{ const fn f(this: w::link::adaptation::Scheme) -> w::phy::CodeRate { <w::link::adaptation::Scheme>::rate(this) } }
{ const fn f(this: w::link::adaptation::Scheme, code: w::phy::Code) -> w::phy::BurstProfile { <w::link::adaptation::Scheme>::burst_profile(this, code) } }
{ fn f(this: w::link::adaptation::SchemeSet, code: w::phy::Code) -> impl Iterator<Item = w::link::adaptation::Scheme> { <w::link::adaptation::SchemeSet>::schemes(this, code) } }
{ fn f(profile: w::phy::BurstProfile, packet_bytes: usize) -> Option<f64> { w::link::adaptation::threshold_db(profile, packet_bytes) } }
{ fn f(burst: &w::phy::Burst, payload: &[u8], config: &w::link::LoopbackConfig) -> std::result::Result<w::link::Loopback, w::link::LinkError> { w::link::loopback(burst, payload, config) } }
{ trait Has: Sized + From<w::phy::InputError> {} impl Has for w::link::LinkError {} }
{ trait Has: Sized + From<w::phy::PayloadError> {} impl Has for w::link::LinkError {} }
{ trait Has: Sized + From<w::phy::PlanError> {} impl Has for w::link::LinkError {} }
};

#[cfg(any(feature = "link"))]
#[cfg(any(feature = "schema"))]
const _: () = {
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::adaptation::FeedbackBits {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::adaptation::FeedbackIndex {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::study::Curve {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::study::Figure {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::study::Panel {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::study::Point {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::link::study::StudyReport {} }
};

#[cfg(any(feature = "link"))]
#[cfg(any(feature = "serde", feature = "schema", feature = "capture", feature = "campaign", feature = "phy", feature = "link"))]
const _: () = {
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::adaptation::FeedbackBits {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::adaptation::FeedbackIndex {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::study::Curve {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::study::Figure {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::study::Panel {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::study::Point {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::link::study::StudyReport {} }
};

#[cfg(any(feature = "phy", feature = "link"))]
const _: () = {
{ use w::phy::{self}; }
{ fn f(x: w::phy::Bits) -> bitvec::prelude::BitVec<u8, bitvec::prelude::Msb0> { x } }
{ fn f(x: w::phy::BlockSize) { match x { w::phy::BlockSize { code, payload_bytes, coded_bits, .. } => { is::<w::phy::Code>(&code); is::<usize>(&payload_bytes); is::<usize>(&coded_bits); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::BlockSize {} }
{ fn f(x: w::phy::Burst) { match x { w::phy::Burst { .. } => { } } } }
{ fn f<'me>(this: &'me w::phy::Burst, received: &[Vec<w::phy::Complex>], channel: &w::phy::Channel, noise_variance: f64) -> std::result::Result<Vec<Vec<w::phy::Estimate>>, w::phy::InputError> { <w::phy::Burst>::equalize(this, received, channel, noise_variance) } }
{ fn f(resolved: &w::Resolved, config: &w::phy::BurstConfig) -> std::result::Result<w::phy::Burst, w::phy::PlanError> { <w::phy::Burst>::plan(resolved, config) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> usize { <w::phy::Burst>::slots(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> usize { <w::phy::Burst>::capacity_bytes(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> w::Encoding { <w::phy::Burst>::encoding(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> usize { <w::phy::Burst>::antennas(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> &'me [w::Modulation] { <w::phy::Burst>::modulations(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> &'me w::phy::ComplexMatrix { <w::phy::Burst>::precoder(this) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> w::phy::Spid { <w::phy::Burst>::spid(this) } }
{ fn f<'me>(this: &'me w::phy::Burst, spid: w::phy::Spid) -> w::phy::Burst { <w::phy::Burst>::with_spid(this, spid) } }
{ fn f<'me>(this: &'me w::phy::Burst) -> usize { <w::phy::Burst>::tones(this) } }
{ fn f<'me>(this: &'me w::phy::Burst, payload: &[u8]) -> std::result::Result<w::phy::Transmission, w::phy::PayloadError> { <w::phy::Burst>::transmit(this, payload) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Burst {} }
{ fn f(x: w::phy::BurstConfig) { match x { w::phy::BurstConfig { first_layer, slots, payload_bytes, spid, diuc_table, encoding, antennas, codebook, demux_base, chain, two_stream_alamouti, .. } => { is::<w::phy::FirstLayer>(&first_layer); is::<Option<usize>>(&slots); is::<Option<usize>>(&payload_bytes); is::<w::phy::Spid>(&spid); is::<w::phy::DiucTable>(&diuc_table); is::<Option<w::Encoding>>(&encoding); is::<Option<usize>>(&antennas); is::<w::phy::CodebookChoice>(&codebook); is::<w::phy::DemuxBase>(&demux_base); is::<w::phy::Chain>(&chain); is::<bool>(&two_stream_alamouti); } } } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::BurstConfig {} }
{ fn f(x: w::phy::BurstProfile) { match x { w::phy::BurstProfile { code, modulation, rate } => { is::<w::phy::Code>(&code); is::<w::Modulation>(&modulation); is::<w::phy::CodeRate>(&rate); } } } }
{ fn f() -> impl Iterator<Item = w::phy::BurstProfile> { <w::phy::BurstProfile>::all() } }
{ fn f(this: w::phy::BurstProfile) -> std::result::Result<u8, w::phy::NoSuchProfile> { <w::phy::BurstProfile>::fec_code_type(this) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::BurstProfile {} }
{ use w::phy::Chain as E; fn f(x: w::phy::Chain) { match x { E::PerStream => {} E::Shifted => {} E::InterleaveFirst => {} E::SymbolMapped => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Chain {} }
{ fn f(x: w::phy::Channel) { match x { w::phy::Channel { .. } => { } } } }
{ fn f(gains: w::phy::ComplexMatrix) -> w::phy::Channel { <w::phy::Channel>::flat(gains) } }
{ fn f(gains: Vec<w::phy::ComplexMatrix>) -> w::phy::Channel { <w::phy::Channel>::per_tone(gains) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Channel {} }
{ use w::phy::Code as E; fn f(x: w::phy::Code) { match x { E::Cc => {} E::Ctc => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Code {} }
{ use w::phy::CodeRate as E; fn f(x: w::phy::CodeRate) { match x { E::Half => {} E::TwoThirds => {} E::ThreeQuarters => {} E::FiveSixths => {} _ => {} } } }
{ const fn f(this: w::phy::CodeRate) -> (usize, usize,) { <w::phy::CodeRate>::fraction(this) } }
{ trait Has: Sized + Clone + Copy + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::CodeRate {} }
{ fn f(x: w::phy::Codebook) { match x { w::phy::Codebook { .. } => { } } } }
{ fn f(antennas: usize, mt: w::Mt, bits: w::phy::CodebookBits) -> std::result::Result<w::phy::Codebook, w::phy::CodebookError> { <w::phy::Codebook>::standard(antennas, mt, bits) } }
{ fn f(antennas: usize, mt: w::Mt, words: Vec<w::phy::ComplexMatrix>) -> std::result::Result<w::phy::Codebook, w::phy::CodebookError> { <w::phy::Codebook>::new(antennas, mt, words) } }
{ fn f() -> impl Iterator<Item = w::phy::Codebook> { <w::phy::Codebook>::all_standard() } }
{ fn f<'me>(this: &'me w::phy::Codebook) -> usize { <w::phy::Codebook>::antennas(this) } }
{ fn f<'me>(this: &'me w::phy::Codebook) -> w::Mt { <w::phy::Codebook>::mt(this) } }
{ fn f<'me>(this: &'me w::phy::Codebook) -> &'me [w::phy::ComplexMatrix] { <w::phy::Codebook>::words(this) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Codebook {} }
{ use w::phy::CodebookBits as E; fn f(x: w::phy::CodebookBits) { match x { E::Three => {} E::Six => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::CodebookBits {} }
{ use w::phy::CodebookChoice as E; fn f(x: w::phy::CodebookChoice) { match x { E::Standard => {} E::Sized(_0) => { is::<w::phy::CodebookBits>(&_0); } E::Custom(_0) => { is::<w::phy::Codebook>(&_0); } _ => {} } } }
{ trait Has: Sized + Clone + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::CodebookChoice {} }
{ use w::phy::CodebookError as E; fn f(x: w::phy::CodebookError) { match x { E::NotBuiltIn { antennas, mt, bits } => { is::<usize>(&antennas); is::<w::Mt>(&mt); is::<w::phy::CodebookBits>(&bits); } E::Antennas { mt, found } => { is::<w::Mt>(&mt); is::<usize>(&found); } E::Words { found } => { is::<usize>(&found); } E::Shape { word, antennas, mt } => { is::<usize>(&word); is::<usize>(&antennas); is::<w::Mt>(&mt); } E::Norm { word, column, norm } => { is::<usize>(&word); is::<usize>(&column); is::<f64>(&norm); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::CodebookError {} }
{ trait Has: Sized + From<w::phy::CodebookError> {} impl Has for w::phy::PlanError {} }
{ fn f(x: w::phy::Complex) -> num_complex::Complex64 { x } }
{ fn f(x: w::phy::ComplexMatrix) { match x { w::phy::ComplexMatrix { .. } => { } } } }
{ fn f(rows: &[impl std::convert::AsRef<[w::phy::Complex]>]) -> std::result::Result<w::phy::ComplexMatrix, w::phy::InputError> { <w::phy::ComplexMatrix>::from_rows(rows) } }
{ fn f<'me>(this: &'me w::phy::ComplexMatrix) -> usize { <w::phy::ComplexMatrix>::rows(this) } }
{ fn f<'me>(this: &'me w::phy::ComplexMatrix) -> usize { <w::phy::ComplexMatrix>::columns(this) } }
{ fn f<'me>(this: &'me w::phy::ComplexMatrix, row: usize, column: usize) -> Option<w::phy::Complex> { <w::phy::ComplexMatrix>::get(this, row, column) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::ComplexMatrix {} }
{ fn f(x: w::phy::Demux) { match x { w::phy::Demux { .. } => { } } } }
{ fn f(modulations: &[w::Modulation], base: w::phy::DemuxBase) -> std::result::Result<w::phy::Demux, w::phy::InputError> { <w::phy::Demux>::new(modulations, base) } }
{ fn f<'me>(this: &'me w::phy::Demux, bits: &bitvec::prelude::BitSlice<u8, bitvec::prelude::Msb0>) -> std::result::Result<Vec<w::phy::Bits>, w::phy::InputError> { <w::phy::Demux>::split(this, bits) } }
{ fn f<'me>(this: &'me w::phy::Demux, streams: &[w::phy::Bits]) -> std::result::Result<w::phy::Bits, w::phy::InputError> { <w::phy::Demux>::merge(this, streams) } }
{ fn f<'me>(this: &'me w::phy::Demux, streams: &[Vec<f32>]) -> std::result::Result<Vec<f32>, w::phy::InputError> { <w::phy::Demux>::merge_soft(this, streams) } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Demux {} }
{ use w::phy::DemuxBase as E; assert!(E::Zero as isize == 0 && E::One as isize == 1); }
{ use w::phy::DemuxBase as E; fn f(x: w::phy::DemuxBase) { match x { E::Zero => {} E::One => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::DemuxBase {} }
{ use w::phy::DiucError as E; fn f(x: w::phy::DiucError) { match x { E::NoData { diuc, defined } => { is::<w::Diuc>(&diuc); is::<Vec<w::Diuc>>(&defined); } E::Undefined { diuc, defined } => { is::<w::Diuc>(&diuc); is::<Vec<w::Diuc>>(&defined); } E::NotDefinable { diuc } => { is::<w::Diuc>(&diuc); } E::Repeated { diuc } => { is::<w::Diuc>(&diuc); } E::BadProfile { diuc, problem } => { is::<w::Diuc>(&diuc); is::<w::phy::NoSuchProfile>(&problem); } E::Empty => {} _ => {} } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::DiucError {} }
{ fn f(x: w::phy::DiucTable) { match x { w::phy::DiucTable { .. } => { } } } }
{ fn f(entries: impl std::iter::IntoIterator<Item = (w::Diuc, w::phy::BurstProfile,)>) -> std::result::Result<w::phy::DiucTable, w::phy::DiucError> { <w::phy::DiucTable>::new(entries) } }
{ fn f<'me>(this: &'me w::phy::DiucTable, diuc: w::Diuc) -> std::result::Result<w::phy::BurstProfile, w::phy::DiucError> { <w::phy::DiucTable>::get(this, diuc) } }
{ fn f<'me>(this: &'me w::phy::DiucTable) -> impl Iterator<Item = (w::Diuc, w::phy::BurstProfile,)> { <w::phy::DiucTable>::entries(this) } }
{ trait Has: Sized + Clone + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::DiucTable {} }
{ fn f(x: w::phy::Estimate) { match x { w::phy::Estimate { symbol, sinr } => { is::<w::phy::Complex>(&symbol); is::<[f32; 2]>(&sinr); } } } }
{ trait Has: Sized + Clone + Copy + Default + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Estimate {} }
{ fn f(x: w::phy::FecBlock) { match x { w::phy::FecBlock { .. } => { } } } }
{ fn f(profile: w::phy::BurstProfile, slots: usize) -> std::result::Result<w::phy::FecBlock, w::phy::FecBlockError> { <w::phy::FecBlock>::new(profile, slots) } }
{ fn f<'me>(this: &'me w::phy::FecBlock) -> usize { <w::phy::FecBlock>::payload_bytes(this) } }
{ fn f<'me>(this: &'me w::phy::FecBlock) -> usize { <w::phy::FecBlock>::coded_bits(this) } }
{ fn f<'me>(this: &'me w::phy::FecBlock, payload: &[u8]) -> std::result::Result<w::phy::Bits, w::phy::InputError> { <w::phy::FecBlock>::encode(this, payload) } }
{ fn f<'me>(this: &'me w::phy::FecBlock, soft: &[f32]) -> std::result::Result<Vec<u8>, w::phy::InputError> { <w::phy::FecBlock>::decode(this, soft) } }
{ fn f<'me>(this: &'me w::phy::FecBlock, soft: &[f32]) -> std::result::Result<Vec<u8>, w::phy::InputError> { <w::phy::FecBlock>::decode_plain(this, soft) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::FecBlock {} }
{ use w::phy::FecBlockError as E; fn f(x: w::phy::FecBlockError) { match x { E::Profile(_0) => { is::<w::phy::NoSuchProfile>(&_0); } E::Slots { profile, slots } => { is::<w::phy::BurstProfile>(&profile); is::<usize>(&slots); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::FecBlockError {} }
{ trait Has: Sized + From<w::phy::NoSuchProfile> {} impl Has for w::phy::FecBlockError {} }
{ use w::phy::FirstLayer as E; fn f(x: w::phy::FirstLayer) { match x { E::Uncoded(_0) => { is::<w::Modulation>(&_0); } E::Profile(_0) => { is::<w::phy::BurstProfile>(&_0); } E::Nep(_0) => { is::<w::Nep>(&_0); } _ => {} } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::FirstLayer {} }
{ use w::phy::InputError as E; fn f(x: w::phy::InputError) { match x { E::Count { what, expected, found } => { is::<&'static str>(&what); is::<usize>(&expected); is::<usize>(&found); } E::Multiple { what, unit, found } => { is::<&'static str>(&what); is::<usize>(&unit); is::<usize>(&found); } E::Range { what, min, max, found } => { is::<&'static str>(&what); is::<usize>(&min); is::<usize>(&max); is::<usize>(&found); } E::Empty { what } => { is::<&'static str>(&what); } E::NotFinite { what } => { is::<&'static str>(&what); } E::Power { what, found } => { is::<&'static str>(&what); is::<f64>(&found); } E::NoSuchMatrix { matrix, mt } => { is::<w::Matrix>(&matrix); is::<w::Mt>(&mt); } E::OtherBlocks => {} _ => {} } } }
{ trait Has: Sized + Clone + Copy + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::InputError {} }
{ trait Has: Sized + From<w::phy::InputError> {} impl Has for w::phy::PlanError {} }
{ fn f(x: w::phy::LayerStages) { match x { w::phy::LayerStages { payload, randomized, blocks, coded, .. } => { is::<Vec<u8>>(&payload); is::<Option<Vec<u8>>>(&randomized); is::<Vec<w::phy::BlockSize>>(&blocks); is::<w::phy::Bits>(&coded); } } } }
{ trait Has: Sized + Clone + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::LayerStages {} }
{ const C: usize = w::phy::MAX_SLOTS; }
{ fn f(x: w::phy::NoSuchProfile) { match x { w::phy::NoSuchProfile { profile, .. } => { is::<w::phy::BurstProfile>(&profile); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::NoSuchProfile {} }
{ fn f(x: w::phy::PayloadError) { match x { w::phy::PayloadError { bytes, capacity, slots_needed, .. } => { is::<usize>(&bytes); is::<usize>(&capacity); is::<Option<usize>>(&slots_needed); } } } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::PayloadError {} }
{ trait Has: Sized + From<w::phy::PayloadError> {} impl Has for w::phy::PlanError {} }
{ use w::phy::PlanError as E; fn f(x: w::phy::PlanError) { match x { E::Slots { found } => { is::<usize>(&found); } E::Payload(_0) => { is::<w::phy::PayloadError>(&_0); } E::NepTooLarge { layer, nep, slots, needed } => { is::<usize>(&layer); is::<w::Nep>(&nep); is::<usize>(&slots); is::<usize>(&needed); } E::Profile { layer, stream, loaded, problem } => { is::<usize>(&layer); is::<usize>(&stream); is::<bool>(&loaded); is::<w::phy::NoSuchProfile>(&problem); } E::Diuc { layer, problem } => { is::<usize>(&layer); is::<w::phy::DiucError>(&problem); } E::Antennas { mt, found } => { is::<w::Mt>(&mt); is::<usize>(&found); } E::GroupingIndex { last, found } => { is::<usize>(&last); is::<w::AntennaIndex>(&found); } E::SelectionIndex { mt, antennas, last, found } => { is::<w::Mt>(&mt); is::<usize>(&antennas); is::<usize>(&last); is::<w::AntennaIndex>(&found); } E::SelectionWithCodebook => {} E::Codebook(_0) => { is::<w::phy::CodebookError>(&_0); } E::CodebookShape { book, burst } => { is::<(usize, w::Mt,)>(&book); is::<(usize, w::Mt,)>(&burst); } E::CodebookIndex { last, found } => { is::<usize>(&last); is::<w::CodebookIndex>(&found); } E::UnequalLoading => {} E::TwoStreamAlamouti { mt, spatial_rate } => { is::<w::Mt>(&mt); is::<u8>(&spatial_rate); } E::Stage(_0) => { is::<w::phy::InputError>(&_0); } _ => {} } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::error::Error + std::fmt::Debug + std::fmt::Display + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::PlanError {} }
{ trait Has: Sized + From<w::phy::CodebookError> + From<w::phy::InputError> + From<w::phy::PayloadError> {} impl Has for w::phy::PlanError {} }
{ fn f(x: w::phy::SoftBuffer) { match x { w::phy::SoftBuffer { .. } => { } } } }
{ fn f(burst: &w::phy::Burst) -> w::phy::SoftBuffer { <w::phy::SoftBuffer>::new(burst) } }
{ fn f<'me>(this: &'me mut w::phy::SoftBuffer, burst: &w::phy::Burst, streams: &[Vec<w::phy::Estimate>]) -> std::result::Result<(), w::phy::InputError> { <w::phy::SoftBuffer>::combine(this, burst, streams) } }
{ fn f<'me>(this: &'me w::phy::SoftBuffer) -> Vec<u8> { <w::phy::SoftBuffer>::decode(this) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::SoftBuffer {} }
{ fn f(x: w::phy::SpaceTimeCode) { match x { w::phy::SpaceTimeCode { .. } => { } } } }
{ fn f(matrix: w::Matrix, mt: w::Mt, variant: usize) -> std::result::Result<w::phy::SpaceTimeCode, w::phy::InputError> { <w::phy::SpaceTimeCode>::new(matrix, mt, variant) } }
{ fn f(matrix: w::Matrix, mt: w::Mt) -> usize { <w::phy::SpaceTimeCode>::variants(matrix, mt) } }
{ fn f() -> w::phy::SpaceTimeCode { <w::phy::SpaceTimeCode>::two_stream_alamouti() } }
{ fn f<'me>(this: &'me w::phy::SpaceTimeCode) -> &'me w::phy::ComplexMatrix { <w::phy::SpaceTimeCode>::weights(this) } }
{ fn f<'me>(this: &'me w::phy::SpaceTimeCode, streams: &[Vec<w::phy::Complex>]) -> std::result::Result<Vec<Vec<w::phy::Complex>>, w::phy::InputError> { <w::phy::SpaceTimeCode>::encode(this, streams) } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::SpaceTimeCode {} }
{ fn f(x: w::phy::Spid) { match x { w::phy::Spid { .. } => { } } } }
{ const fn f(value: u8) -> Option<w::phy::Spid> { <w::phy::Spid>::new(value) } }
{ const fn f(this: w::phy::Spid) -> u8 { <w::phy::Spid>::get(this) } }
{ const fn f(this: w::phy::Spid) -> w::phy::Spid { <w::phy::Spid>::next(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + Ord + PartialEq + PartialOrd + Send + Sync + Unpin + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Spid {} }
{ fn f(x: w::phy::StreamMapping) { match x { w::phy::StreamMapping { .. } => { } } } }
{ fn f(layers: usize, streams: usize) -> std::result::Result<w::phy::StreamMapping, w::phy::InputError> { <w::phy::StreamMapping>::new(layers, streams) } }
{ fn f<'me, T>(this: &'me w::phy::StreamMapping, layers: &[Vec<T>]) -> std::result::Result<Vec<Vec<T>>, w::phy::InputError> where T: Copy { <w::phy::StreamMapping>::map(this, layers) } }
{ fn f<'me, T>(this: &'me w::phy::StreamMapping, streams: &[Vec<T>]) -> std::result::Result<Vec<Vec<T>>, w::phy::InputError> where T: Copy { <w::phy::StreamMapping>::unmap(this, streams) } }
{ trait Has: Sized + Clone + Copy + Eq + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::hash::Hash + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::StreamMapping {} }
{ fn f(x: w::phy::StreamStages) { match x { w::phy::StreamStages { modulation, demuxed, bits, symbols, .. } => { is::<w::Modulation>(&modulation); is::<w::phy::Bits>(&demuxed); is::<w::phy::Bits>(&bits); is::<Vec<w::phy::Complex>>(&symbols); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::StreamStages {} }
{ fn f(x: w::phy::Transmission) { match x { w::phy::Transmission { layers, streams, space_time, antennas, .. } => { is::<Vec<w::phy::LayerStages>>(&layers); is::<Vec<w::phy::StreamStages>>(&streams); is::<Vec<Vec<w::phy::Complex>>>(&space_time); is::<Vec<Vec<w::phy::Complex>>>(&antennas); } } } }
{ trait Has: Sized + Clone + PartialEq + Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::phy::Transmission {} }
{ use w::phy::bitvec; }
{ use w::phy::qam::{self}; }
{ fn f(symbols: &[w::phy::Complex], modulation: w::Modulation) -> w::phy::Bits { w::phy::qam::demap_hard(symbols, modulation) } }
{ fn f(estimates: &[w::phy::Estimate], modulation: w::Modulation) -> Vec<f32> { w::phy::qam::demap_soft(estimates, modulation) } }
{ fn f(estimates: &[w::phy::Estimate], modulation: w::Modulation) -> Vec<f32> { w::phy::qam::demap_soft_plain(estimates, modulation) } }
{ fn f(bits: &bitvec::prelude::BitSlice<u8, bitvec::prelude::Msb0>, modulation: w::Modulation) -> std::result::Result<Vec<w::phy::Complex>, w::phy::InputError> { w::phy::qam::map(bits, modulation) } }
};

#[cfg(any(feature = "phy", feature = "link"))]
#[cfg(any(feature = "schema"))]
const _: () = {
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::BlockSize {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::BurstProfile {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::Code {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::CodeRate {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::Codebook {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::ComplexMatrix {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::DiucTable {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::phy::Spid {} }
};

#[cfg(any(feature = "phy", feature = "link"))]
#[cfg(any(feature = "serde", feature = "schema", feature = "capture", feature = "campaign", feature = "phy", feature = "link"))]
const _: () = {
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::BlockSize {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::BurstProfile {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::BurstProfile {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::Code {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::Code {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::CodeRate {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::CodeRate {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::Codebook {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::Codebook {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::ComplexMatrix {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::ComplexMatrix {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::DiucTable {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::DiucTable {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::phy::Spid {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::phy::Spid {} }
};

#[cfg(any(feature = "raw", feature = "campaign"))]
const _: () = {
{ trait Has: Sized + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, w::Context> {} impl Has for w::raw::RawIe {} }
{ trait Has: Sized + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, w::Context> {} impl Has for w::raw::RawBody {} }
{ trait Has: Sized + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, w::Context> {} impl Has for w::raw::RawLayer {} }
{ use w::raw::{self}; }
{ fn f(x: w::raw::RawBody) { match x { w::raw::RawBody { mode_change, antenna_grouping_selection, codebook_precoding, adaptive_bit_loading, n_layer, matrix, mt, antenna_index, codebook_index, bit_loading_index, layer_2, layer_3, layer_4, cqich_num, cqich_1, cqich_2, cqich_3, .. } => { is::<bool>(&mode_change); is::<bool>(&antenna_grouping_selection); is::<bool>(&codebook_precoding); is::<Option<bool>>(&adaptive_bit_loading); is::<u8>(&n_layer); is::<Option<u8>>(&matrix); is::<Option<u8>>(&mt); is::<Option<u8>>(&antenna_index); is::<Option<u8>>(&codebook_index); is::<Option<u8>>(&bit_loading_index); is::<Option<w::raw::RawLayer>>(&layer_2); is::<Option<w::raw::RawLayer>>(&layer_3); is::<Option<w::raw::RawLayer>>(&layer_4); is::<Option<u8>>(&cqich_num); is::<Option<w::raw::RawCqich>>(&cqich_1); is::<Option<w::raw::RawCqich>>(&cqich_2); is::<Option<w::raw::RawCqich>>(&cqich_3); } } } }
{ fn f<'me>(this: &'me w::raw::RawBody) -> u8 { <w::raw::RawBody>::correct_length(this) } }
{ fn f<'me>(this: &'me w::raw::RawBody) -> usize { <w::raw::RawBody>::padding_bits(this) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + deku::DekuUpdate + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, w::Context> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::raw::RawBody {} }
{ fn f(x: w::raw::RawCqich) { match x { w::raw::RawCqich { feedback_type, allocation_index, usage } => { is::<u8>(&feedback_type); is::<u8>(&allocation_index); is::<u8>(&usage); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + deku::DekuContainerWrite + deku::DekuUpdate + deku::DekuWriter + for<'any> TryFrom<&'any [u8], Error = deku::DekuError> + for<'any> deku::DekuContainerRead<'any> + for<'any> deku::DekuReader<'any> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::raw::RawCqich {} }
{ fn f(x: w::raw::RawIe) { match x { w::raw::RawIe { ie_type, subtype, length, body, padding } => { is::<u8>(&ie_type); is::<u8>(&subtype); is::<u8>(&length); is::<w::raw::RawBody>(&body); is::<u8>(&padding); } } } }
{ fn f(bytes: &[u8], bit_offset: usize, context: w::Context) -> std::result::Result<w::raw::RawIe, deku::DekuError> { <w::raw::RawIe>::read(bytes, bit_offset, context) } }
{ fn f<'me>(this: &'me w::raw::RawIe, buffer: &mut [u8], context: w::Context) -> std::result::Result<usize, deku::DekuError> { <w::raw::RawIe>::write(this, buffer, context) } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + deku::DekuUpdate + deku::DekuWriter<(deku::ctx::Endian, w::Context,)> + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, (deku::ctx::Endian, w::Context,)> + for<'any> deku::DekuReader<'any, w::Context> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::raw::RawIe {} }
{ fn f(x: w::raw::RawLayer) { match x { w::raw::RawLayer { nep_or_diuc, cqich_allocation_index } => { is::<u8>(&nep_or_diuc); is::<Option<u8>>(&cqich_allocation_index); } } } }
{ trait Has: Sized + Clone + Copy + Default + Eq + PartialEq + Send + Sync + Unpin + deku::DekuUpdate + deku::DekuWriter<w::Context> + for<'any> deku::DekuReader<'any, w::Context> + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe {} impl Has for w::raw::RawLayer {} }
{ use w::raw::deku; }
};

#[cfg(any(feature = "schema"))]
const _: () = {
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::AllocationIndex {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::AntennaIndex {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::BitLoadingIndex {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::CodebookIndex {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Context {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::CqichUsage {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Diuc {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Encoding {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::ExtraCqich {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::FeedbackType {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::HarqMode {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Layout {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Matrix {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::MimoIe {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Mode {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Modulation {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Mt {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Nep {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::Resolved {} }
{ trait Has: Sized + schemars::JsonSchema {} impl Has for w::map::CidType {} }
};

#[cfg(any(feature = "serde", feature = "schema", feature = "capture", feature = "campaign", feature = "phy", feature = "link"))]
const _: () = {
{ trait Has: Sized + serde::Serialize {} impl Has for w::AllocationIndex {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::AllocationIndex {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::AntennaIndex {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::AntennaIndex {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::BitLoadingIndex {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::BitLoadingIndex {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::CodebookIndex {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::CodebookIndex {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Context {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Context {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::CqichUsage {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::CqichUsage {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Diuc {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Diuc {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Encoding {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Encoding {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::ExtraCqich {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::ExtraCqich {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::ExtraLayer {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::ExtraLayer {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::FeedbackType {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::FeedbackType {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::HarqMode {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::HarqMode {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Layout {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Layout {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Matrix {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Matrix {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::MimoIe {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::MimoIe {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Mode {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Mode {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Modulation {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Modulation {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Mt {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Mt {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Nep {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::Nep {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::Resolved {} }
{ trait Has: Sized + serde::Serialize {} impl Has for w::map::CidType {} }
{ trait Has<'de>: Sized + serde::Deserialize<'de> {} impl<'de> Has<'de> for w::map::CidType {} }
};
