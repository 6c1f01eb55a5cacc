//! How the chains, the demux's bases and the two encodings differ.

use wimax_mimo_ie::Matrix::{B, C};
use wimax_mimo_ie::Modulation::{Qam16, Qam64, Qpsk};
use wimax_mimo_ie::phy::{
    Bits, Chain, Code, CodeRate, Demux, DemuxBase, SpaceTimeCode, StreamMapping, Transmission, qam,
};
use wimax_mimo_ie::{Builder, Encoding, Mode};

use crate::common::{full_payload, ie, mt, plan, profile, send};

/// A stream's bits a symbol, and the slots of each of its blocks.
type Blocks = (usize, &'static [usize]);

/// Five slots of CC at rate 1/2 are blocks of 2, 2 and 1 in 64QAM, 3 and 2 in 16QAM, and 5 in QPSK.
const QAM64: Blocks = (6, &[2, 2, 1]);
const QAM16: Blocks = (4, &[3, 2]);
const QPSK: Blocks = (2, &[5]);

fn five_slots(ie: Builder<Mode>, chain: Chain) -> Transmission {
    send(&plan(ie, |config| {
        config.first_layer = profile(Code::Cc, Qam16, CodeRate::Half);
        (config.slots, config.chain) = (Some(5), chain);
    }))
}

/// The interleaver's formula, over the blocks of these streams.
fn interleave(bits: &Bits, streams: &[Blocks]) -> Bits {
    let (mut output, mut start) = (bits.clone(), 0);
    for &(q, blocks) in streams {
        for n in blocks.iter().map(|slots| 48 * slots * q) {
            for k in 0..n {
                let (m, s) = (n / 16 * (k % 16) + k / 16, q / 2);
                output.set(start + s * (m / s) + (m + n - 16 * m / n) % s, bits[start + k]);
            }
            start += n;
        }
    }
    assert_eq!(start, bits.len());
    output
}

fn demuxed(sent: &Transmission) -> Vec<Bits> {
    sent.streams.iter().map(|stream| stream.demuxed.clone()).collect()
}

fn mapper_bits(sent: &Transmission) -> Vec<Bits> {
    sent.streams.iter().map(|stream| stream.bits.clone()).collect()
}

#[test]
fn per_stream_demuxes_and_then_interleaves() {
    let sent = five_slots(ie(B, 2).modulations(&[Qam64, Qpsk]), Chain::PerStream);
    let demux = Demux::new(&[Qam64, Qpsk], DemuxBase::Zero).unwrap();
    let streams = demux.split(&sent.layers[0].coded).unwrap();
    assert_eq!(demuxed(&sent), streams);
    assert_eq!(
        mapper_bits(&sent),
        [interleave(&streams[0], &[QAM64]), interleave(&streams[1], &[QPSK])]
    );
}

#[test]
fn shifted_moves_stream_p_by_p_tones() {
    let [plain, shifted] =
        [Chain::PerStream, Chain::Shifted].map(|chain| five_slots(ie(C, 4), chain));
    assert_eq!((&plain.layers, &plain.streams), (&shifted.layers, &shifted.streams));
    for (p, n) in (0..4).flat_map(|p| (0..240).map(move |n| (p, n))) {
        assert_eq!(shifted.antennas[p][(n + p) % 240], plain.antennas[p][n]);
    }
}

#[test]
fn the_shift_comes_before_the_matrix() {
    let sent = five_slots(ie(B, 4), Chain::Shifted);
    let [first, second] = [0, 1].map(|p| &sent.streams[p].symbols[..]);
    let streams = [first.to_vec(), [&second[239..], &second[..239]].concat()];
    assert_eq!(sent.space_time, SpaceTimeCode::new(B, mt(4), 0).unwrap().encode(&streams).unwrap());
}

#[test]
fn interleave_first_interleaves_and_then_demuxes() {
    let ie = ie(B, 2).modulations(&[Qam64, Qpsk]);
    let sent = five_slots(ie, Chain::InterleaveFirst);
    assert_eq!(sent.layers, five_slots(ie, Chain::PerStream).layers);
    let interleaved = interleave(&sent.layers[0].coded, &[QAM64, QPSK]);
    let streams = Demux::new(&[Qam64, Qpsk], DemuxBase::Zero).unwrap().split(&interleaved).unwrap();
    assert_eq!(mapper_bits(&sent), streams);
}

#[test]
fn symbol_mapped_is_qam_then_stream_mapping_then_the_matrix() {
    let check = |sent: Transmission, layers: &[(_, &[Blocks])], matrix| {
        let symbols = sent.layers.iter().zip(layers).map(|(layer, &(modulation, streams))| {
            qam::map(&interleave(&layer.coded, streams), modulation).unwrap()
        });
        let mapping = StreamMapping::new(layers.len(), sent.streams.len()).unwrap();
        let streams = mapping.map(&symbols.collect::<Vec<_>>()).unwrap();
        assert_eq!(
            sent.antennas,
            SpaceTimeCode::new(matrix, mt(4), 0).unwrap().encode(&streams).unwrap()
        );
    };
    check(five_slots(ie(B, 4), Chain::SymbolMapped), &[(Qam16, &[QAM16; 2])], B);
    // DIUC 4 is CC, 64QAM, rate 1/2.
    let sent = five_slots(ie(C, 4).diuc_layer(4), Chain::SymbolMapped);
    check(sent, &[(Qam16, &[QAM16; 2]), (Qam64, &[QAM64; 2])], C);
}

#[test]
fn the_turbo_code_has_no_interleaver() {
    let sent = send(&plan(ie(B, 2), |config| {
        config.first_layer = profile(Code::Ctc, Qam16, CodeRate::Half);
    }));
    assert_eq!(mapper_bits(&sent), demuxed(&sent));
}

#[test]
fn base_one_exchanges_two_equal_streams() {
    let [zero, one] = [DemuxBase::Zero, DemuxBase::One]
        .map(|base| send(&plan(ie(B, 2), |config| config.demux_base = base)).antennas);
    assert_ne!(zero[0], zero[1]);
    assert_eq!((&zero[0], &zero[1]), (&one[1], &one[0]));
}

#[test]
fn horizontal_keeps_layers_apart_and_vertical_joins_them() {
    // Layer 1 is QPSK, and DIUC 2 is 16QAM.
    let ie = ie(B, 2).diuc_layer(2);
    let burst = plan(ie, |_| {});
    assert_eq!(burst.encoding(), Encoding::Horizontal);
    let (apart, payload) = (send(&burst), full_payload(&burst));
    let [first, second] = &apart.layers[..] else { panic!("the IE has two layers") };
    assert_eq!([&first.payload, &second.payload], [&payload[..24], &payload[24..]]);
    assert_eq!(demuxed(&apart), [first.coded.clone(), second.coded.clone()]);

    let joined = send(&plan(ie, |config| config.encoding = Some(Encoding::Vertical)));
    let mut coded = first.coded.clone();
    coded.extend_from_bitslice(&second.coded);
    let mut streams = Demux::new(&[Qam16, Qpsk], DemuxBase::Zero).unwrap().split(&coded).unwrap();
    streams.reverse();
    assert_eq!(demuxed(&joined), streams);
}
