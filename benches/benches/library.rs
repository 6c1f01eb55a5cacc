//! The library's side of `compare`. Each benchmark first checks that its work comes out right.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use wimax_mimo_ie::Modulation::{Qam64, Qpsk};
use wimax_mimo_ie::phy::{Bits, BurstProfile, Code, CodeRate, Complex, Estimate, FecBlock, qam};
use wimax_mimo_ie::raw::RawIe;
use wimax_mimo_ie::{MimoIe, decode};
use wimax_mimo_ie_benches::Random;

// peers.cpp has the same four.
const SYMBOLS: usize = 4800;
const BLOCKS: usize = 64;
const ES_N0_DB: f64 = 5.0;
const STRONG_ES_N0_DB: f64 = 20.0;

/// Times `work` on each of `inputs` in turn. One call gets through `units` IEs or bits.
fn time<I, O>(c: &mut Criterion, name: &str, units: usize, inputs: &[I], work: impl Fn(&I) -> O) {
    let (group, name) = name.split_once('/').expect("a name has two parts");
    let mut group = c.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(units as u64));
    let mut inputs = inputs.iter().cycle();
    group.bench_function(name, |bencher| {
        bencher.iter(|| {
            black_box(&inputs.next().map(&work));
        });
    });
}

fn codec(c: &mut Criterion) {
    let (mut wire, mut typed, mut raw) = (Vec::new(), Vec::new(), Vec::new());
    for (ie, bytes, context) in Random::default().ies() {
        assert_eq!(decode(&bytes, 0, context).unwrap().ie, ie);
        raw.push((RawIe::read(&bytes, 0, context).unwrap(), context));
        typed.push((ie, context));
        wire.push((bytes, context));
    }
    time(c, "decode/typed", 1, &wire, |(bytes, context)| decode(bytes, 0, *context));
    time(c, "decode/raw", 1, &wire, |(bytes, context)| RawIe::read(bytes, 0, *context));
    time(c, "encode/typed", 1, &typed, |(ie, context)| {
        ie.encode(black_box(&mut [0; MimoIe::MAX_BYTES]), 0, *context)
    });
    time(c, "encode/raw", 1, &raw, |(ie, context)| {
        ie.write(black_box(&mut [0; MimoIe::MAX_BYTES]), *context)
    });
}

fn modem(c: &mut Criterion) {
    let mut random = Random::default();
    let bits = Bits::from_vec(random.bytes(SYMBOLS * 6 / 8));
    let noisy = |symbol| Estimate {
        symbol: symbol + 0.02 * Complex::new(random.normal(), random.normal()),
        sinr: [1250.0; 2],
    };
    let estimates: Vec<_> = qam::map(&bits, Qam64).unwrap().into_iter().map(noisy).collect();

    time(c, "map/fast", bits.len(), &[&bits], |bits| qam::map(bits, Qam64));
    for (name, demap) in [
        ("demap/fast", qam::demap_soft as fn(&[Estimate], _) -> _),
        ("demap/plain", qam::demap_soft_plain),
    ] {
        assert_eq!(demap(&estimates, Qam64).iter().map(|&bit| bit < 0.0).collect::<Bits>(), bits);
        time(c, name, bits.len(), &[&estimates], |estimates| demap(estimates, Qam64));
    }
}

/// One block a call, from floating-point soft bits to derandomized bytes.
fn decoders(c: &mut Criterion) {
    for (group, code, slots) in [("viterbi", Code::Cc, 6), ("ctc", Code::Ctc, 10)] {
        let profile = BurstProfile { code, modulation: Qpsk, rate: CodeRate::Half };
        let block = FecBlock::new(profile, slots).unwrap();
        for (name, decode, es_n0_db) in [
            ("fast", FecBlock::decode as fn(&_, &[f32]) -> _, ES_N0_DB),
            ("strong", FecBlock::decode, STRONG_ES_N0_DB),
            ("plain", FecBlock::decode_plain, ES_N0_DB),
        ] {
            let mut random = Random::default();
            let blocks = [(); BLOCKS].map(|()| random.noisy_block(block, es_n0_db));
            assert!(blocks.iter().all(|(payload, soft)| decode(&block, soft).unwrap() == *payload));
            let (name, bits) = (format!("{group}/{name}"), 8 * block.payload_bytes());
            time(c, &name, bits, &blocks, |(_, soft)| decode(&block, soft));
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .sample_size(200)
        .nresamples(2000);
    targets = codec, modem, decoders
}
criterion_main!(benches);
