//! Holds the fast decoders against the plain ones, at every level of vector instructions.

use fearless_simd::Level;

use super::ctc::Stop;
use super::quantizer::largest_size;
use super::shuffle::shuffles_bytes;
use super::testing::{Random, antipodal, combined, every_block, levels};
use super::{Block, CodeRate};

fn fast(level: Level, block: Block, soft: &[f32]) -> Vec<u8> {
    fast_until(Stop::Settled, level, block, soft)
}

fn fast_until(stop: Stop, level: Level, block: Block, soft: &[f32]) -> Vec<u8> {
    let mut payload = vec![0; block.payload_bytes()];
    let mother = combined(block, soft);
    block.decode_at(level, stop, &mother, largest_size(level, &mother), &mut payload);
    payload
}

fn plain(block: Block, soft: &[f32]) -> Vec<u8> {
    let mut payload = vec![0; block.payload_bytes()];
    block.decode_plain(&combined(block, soft), &mut payload);
    payload
}

/// So what the other tests show of one level holds for all.
#[test]
fn every_level_makes_the_same_mistakes() {
    let mut random = Random::new(10);
    for block in every_block() {
        let payload = random.bytes(block.payload_bytes());
        for es_n0_db in [-12.0, 1.0, 25.0] {
            let soft = random.awgn(block, &payload, es_n0_db);
            let best = fast(Level::new(), block, &soft);
            for level in levels() {
                let expected = if shuffles_bytes(level) { &best } else { &plain(block, &soft) };
                assert!(fast(level, block, &soft) == *expected, "{block:?} at {level:?}");
            }
        }
    }
}

/// Clean bits of full size spread the costs furthest.
#[test]
fn soft_bits_of_any_one_size_correct_an_error() {
    let mut random = Random::new(12);
    for block in [Block::cc(36, CodeRate::Half), Block::ctc(60, 960), Block::subpacket(600, 14400)]
    {
        let payload = random.bytes(block.payload_bytes());
        for size in [1e-35, 1e-20, 1.0, 1e20, 1e30] {
            let mut soft: Vec<_> = antipodal(block, &payload).iter().map(|s| s * size).collect();
            soft[50] = -soft[50];
            for level in levels() {
                assert!(fast(level, block, &soft) == payload, "{block:?} of {size} at {level:?}");
            }
        }
    }
}

#[test]
fn nothing_received_decodes_as_in_the_plain_decoders() {
    for block in [Block::cc(6, CodeRate::Half), Block::ctc(9, 96)] {
        for level in levels() {
            assert_eq!(fast(level, block, &[0.0; 96]), plain(block, &[0.0; 96]), "{level:?}");
        }
    }
}

/// How the power gain varies from bit to bit, and what the receiver makes of it.
#[derive(Clone, Copy, Debug)]
enum Channel {
    White,
    Rayleigh,
    /// Every fourth bit is on a stream that is 50 dB stronger.
    StrongStream,
    /// Every fourth bit is on a stream that is 50 dB weaker.
    DeadStream,
    /// Rayleigh, with a receiver that puts the noise 20 dB too low.
    Overconfident,
}

impl Channel {
    fn soft_bits(self, random: &mut Random, block: Block, payload: &[u8], db: f32) -> Vec<f32> {
        let mean = 10f32.powf(db / 10.0);
        let sent = antipodal(block, payload).into_iter().enumerate();
        let received = sent.map(|(index, sent)| {
            let gain = match self {
                Self::StrongStream if index % 4 == 0 => 1e5,
                Self::DeadStream if index % 4 == 0 => 1e-5,
                Self::White | Self::StrongStream | Self::DeadStream => 1.0,
                Self::Rayleigh | Self::Overconfident => {
                    random.normal().hypot(random.normal()).powi(2) / 2.0
                }
            };
            let snr = gain * mean;
            let trust = if matches!(self, Self::Overconfident) { 100.0 } else { 1.0 };
            2.0 * trust * (snr * sent + snr.sqrt() * random.normal())
        });
        received.collect()
    }
}

#[test]
fn the_fast_decoders_lose_less_than_a_tenth_of_a_decibel() {
    compare_block_errors(400);
}

#[test]
#[ignore = "slow: the figures in docs/coding.md"]
fn the_loss_over_many_blocks() {
    compare_block_errors(5000);
}

/// A decoder that stops too soon would show where errors are rare.
#[test]
#[ignore = "slow: the figures in docs/coding.md"]
fn the_loss_of_stopping_early() {
    for (block, db) in [
        (Block::ctc(6, 96), 4.0),
        (Block::ctc(9, 96), 6.5),
        (Block::ctc(60, 960), 2.0),
        (Block::ctc(60, 576), 6.5),
    ] {
        let errors = |stop, db| {
            let mut random = Random::new(14);
            let fails = |_: &usize| {
                let payload = random.bytes(block.payload_bytes());
                fast_until(stop, Level::new(), block, &random.awgn(block, &payload, db)) != payload
            };
            (0..60_000).filter(fails).count()
        };
        let [all, early, helped] =
            [(Stop::Last, db), (Stop::Settled, db), (Stop::Settled, db + 0.1)]
                .map(|(stop, db)| errors(stop, db));
        println!("| {block:?} | {db} | {all} | {early} | {helped} |");
        assert!((10..600).contains(&all) && helped <= all);
    }
}

/// With 0.1 dB more signal, a fast decoder must fail no more often than the plain one.
fn compare_block_errors(blocks: usize) {
    use Channel::{DeadStream, Overconfident, Rayleigh, StrongStream, White};
    let mut worse = Vec::new();
    let channels = [White, Rayleigh, StrongStream, DeadStream, Overconfident];
    for (name, block, points) in [
        ("CC 1/2, 48 bits", Block::cc(6, CodeRate::Half), [0.5, 2.5, -1.5, 2.5, 2.5]),
        ("CC 3/4, 72 bits", Block::cc(9, CodeRate::ThreeQuarters), [3.5, 7.0, 2.5, f32::NAN, 7.0]),
        ("CC 1/2, 288 bits", Block::cc(36, CodeRate::Half), [1.8, 4.0, -1.0, 3.5, 4.0]),
        (
            "CC 3/4, 288 bits",
            Block::cc(36, CodeRate::ThreeQuarters),
            [4.5, 8.5, 3.5, f32::NAN, 8.5],
        ),
        ("CTC 1/3, 480 bits", Block::ctc(60, 1440), [-1.2, 0.0, -3.5, 1.3, 0.0]),
        ("CTC 1/2, 480 bits", Block::ctc(60, 960), [1.0, 2.8, -0.5, 5.0, 2.8]),
        ("CTC 5/6, 480 bits", Block::ctc(60, 576), [5.3, 10.0, 4.5, f32::NAN, 10.0]),
    ] {
        // A dead stream leaves the high rates with fewer bits than their payload.
        for (channel, db) in channels.into_iter().zip(points).filter(|(_, db)| !db.is_nan()) {
            let errors = |decode: &dyn Fn(&[f32]) -> Vec<u8>, db| {
                // One seed gives every decoder the same payloads, gains and noise.
                let mut random = Random::new(13);
                let fails = |_: &usize| {
                    let payload = random.bytes(block.payload_bytes());
                    decode(&channel.soft_bits(&mut random, block, &payload, db)) != payload
                };
                (0..blocks).filter(fails).count()
            };
            let reference = errors(&|soft| plain(block, soft), db);
            let [same, helped] =
                [db, db + 0.1].map(|db| errors(&|soft| fast(Level::new(), block, soft), db));
            println!("| {name} | {channel:?} | {db} | {reference} | {same} | {helped} |");
            assert!((blocks / 10..blocks * 3 / 4).contains(&reference), "not in the waterfall");
            worse.extend((helped > reference).then_some((name, channel)));
        }
    }
    assert!(worse.is_empty(), "{worse:?}");
}
