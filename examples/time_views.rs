//! Times the typed codec and the raw `deku` view on the same IEs.
//!
//! `cargo run --release --no-default-features --features raw --example time_views`

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use arbitrary::Unstructured;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wimax_mimo_ie::raw::RawIe;
use wimax_mimo_ie::{Context, IeBytes, MimoIe, decode};

const IES: usize = 65_536;
const ROUNDS: usize = 9;

struct Sample {
    context: Context,
    bytes: IeBytes,
    typed: MimoIe,
    raw: RawIe,
}

fn main() -> Result<(), Box<dyn Error>> {
    let samples = random_samples()?;
    let mut out = [0; MimoIe::MAX_BYTES];
    time("typed decode", &samples, |ie| decode(&ie.bytes, 0, ie.context));
    time("raw read", &samples, |ie| RawIe::read(&ie.bytes, 0, ie.context));
    time("typed encode", &samples, |ie| ie.typed.encode(black_box(&mut out), 0, ie.context));
    time("raw write", &samples, |ie| ie.raw.write(black_box(&mut out), ie.context));
    Ok(())
}

/// Well-formed IEs of every shape and context, in an order that no branch predictor can learn.
fn random_samples() -> Result<Vec<Sample>, Box<dyn Error>> {
    let (mut generator, mut noise) = (ChaCha8Rng::seed_from_u64(0), [0; 64]);
    let mut samples = Vec::new();
    while samples.len() < IES {
        generator.fill_bytes(&mut noise);
        let mut input = Unstructured::new(&noise);
        let context = input.arbitrary()?;
        let typed = MimoIe::arbitrary_in(&mut input, context)?;
        let bytes = typed.to_bytes(context)?;
        if decode(&bytes, 0, context).is_ok() {
            samples.push(Sample { context, bytes, typed, raw: RawIe::read(&bytes, 0, context)? });
        }
    }
    Ok(samples)
}

fn time<T>(name: &str, samples: &[Sample], mut work: impl FnMut(&Sample) -> T) {
    let mut rounds = [(); ROUNDS].map(|()| {
        let start = Instant::now();
        for sample in samples {
            black_box(work(sample));
        }
        start.elapsed()
    });
    rounds.sort();
    println!("{name:12} {:6.0} ns", rounds[ROUNDS / 2].as_secs_f64() * 1e9 / IES as f64);
}
