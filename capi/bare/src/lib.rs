//! A release build of this is the test. The panic handler calls a symbol that does not exist, so
//! the library links only if the optimizer has removed every path to a panic. There is no
//! allocator, so it compiles only if nothing needs one.
//!
//! The arguments of an exported function are unknown to the optimizer: the proof covers them all.
//! It leaves out overflow checks, which a release build lacks, and the formatting of messages.

#![no_std]

use core::{hint::black_box, panic::PanicInfo};

use wimax_mimo_ie::map::{CompactIe, Connections, Header, Message, State, Writer, seal};
use wimax_mimo_ie::{
    BitLoadingIndex, BuildError, Builder, Connection, Context, CqichUsage, ExtraCqich, ExtraLayer,
    FeedbackType, Flags, Matrix, MimoIe, ModeSignal, Modulation, decode, decode_all,
    decode_lenient, infer_cqich, trace,
};

// The C library is here for `memcpy` and its kin.
#[link(name = "c")]
unsafe extern "C" {
    safe fn the_codec_can_panic() -> !;
}

#[panic_handler]
fn panic(_: &PanicInfo<'_>) -> ! {
    the_codec_can_panic()
}

/// Makes the optimizer compute `value`.
fn keep<T>(value: T) {
    black_box(value);
}

#[unsafe(no_mangle)]
pub fn drive_decoding(bytes: &[u8], bit_offset: usize, context: Context) {
    keep(decode(bytes, bit_offset, context));
    keep(decode_lenient(bytes, bit_offset, context).map(|(ie, faults)| (ie, keep(&*faults))));
    decode_all(bytes, bit_offset, context).for_each(keep);
    trace(bytes, bit_offset, context, keep);
    keep(infer_cqich(bytes, bit_offset, context.layout));
}

#[unsafe(no_mangle)]
pub fn drive_encoding(ie: &MimoIe, buffer: &mut [u8], bit_offset: usize, context: Context) {
    keep(ie.encode(buffer, bit_offset, context));
    keep(ie.to_bytes(context).as_deref());
}

#[unsafe(no_mangle)]
pub fn drive_builder(matrix: Matrix, flags: Flags, numbers: [u8; 4], loading: &[Modulation]) {
    let [mt, antenna, codebook, index] = numbers;
    let change = MimoIe::change_mode(matrix, mt).antenna_index(antenna).codebook_index(codebook);
    keep(add_entries(change.bit_loading_index(index)).build());
    keep(add_entries(change.modulations(loading)).build());
    keep(add_entries(MimoIe::keep_mode(flags)).build());
}

/// Adds any number of layers and CQICHs, in any order.
fn add_entries<M>(mut builder: Builder<M>) -> Builder<M> {
    loop {
        let (step, number, feedback, usage) =
            black_box((0, 0, FeedbackType::Reserved, CqichUsage::Cqi6Bit));
        builder = match step {
            0 => builder.nep_layer(number),
            1 => builder.diuc_layer(number),
            2 => builder.layer_cqich(number),
            3 => builder.extra_cqich(feedback, number, usage),
            4 => builder.cqich_indicator(),
            _ => return builder,
        };
    }
}

#[unsafe(no_mangle)]
pub fn drive_from_parts(
    mode: ModeSignal,
    layers: &[ExtraLayer],
    cqich: Option<&[ExtraCqich]>,
) -> Result<MimoIe, BuildError> {
    Ok(MimoIe::from_parts(mode, layers, cqich)?)
}

#[unsafe(no_mangle)]
pub fn drive_resolution(connection: &mut Connection, ie: &MimoIe) {
    for resolved in [ie.resolve(), connection.resolve(ie)] {
        keep(
            resolved
                .as_ref()
                .map(|mode| (mode.encoding(), mode.modulations(), mode.extra_layers())),
        );
    }
}

#[unsafe(no_mangle)]
pub fn drive_loading_table(index: u8, modulations: &[Modulation]) {
    keep(BitLoadingIndex::new(index).map(BitLoadingIndex::modulations));
    keep(BitLoadingIndex::from_modulations(modulations));
}

#[unsafe(no_mangle)]
pub fn drive_walking(bytes: &[u8], state: &mut State, connections: &mut Connections<8>) {
    keep(Message::parse(bytes));
    let Ok(message) = Message::parse_lenient(bytes) else { return };
    message.trace(*state, keep);
    let mut walk = message.walk(state);
    for entry in walk.by_ref().flatten() {
        if let CompactIe::Mimo(ie) = black_box(entry).ie {
            keep(connections.resolve(entry.rcid, &ie));
        }
    }
    keep(walk.unread_ies());
    walk.unread_nibbles().for_each(keep);
}

#[unsafe(no_mangle)]
pub fn drive_writing(buffer: &mut [u8], state: &mut State, ies: &[CompactIe], unread: &[u8]) {
    keep(seal(buffer));
    let mut writer = Writer::new(buffer, state);
    ies.iter().for_each(|ie| keep(writer.push(ie)));
    keep(writer.finish_with(black_box(Header::default()), black_box(0), unread));
}
