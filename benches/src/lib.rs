//! The inputs of the benchmarks. All are seeded.

use arbitrary::Unstructured;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use wimax_mimo_ie::phy::FecBlock;
use wimax_mimo_ie::{Context, IeBytes, MimoIe, decode};

/// Too many for a branch predictor to learn their order.
pub const IES: usize = 65_536;

pub struct Random(ChaCha8Rng);

impl Default for Random {
    fn default() -> Self {
        Self(ChaCha8Rng::seed_from_u64(0))
    }
}

impl Random {
    pub fn bytes(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        self.0.fill_bytes(&mut bytes);
        bytes
    }

    pub fn normal(&mut self) -> f64 {
        self.0.sample(StandardNormal)
    }

    /// Well-formed IEs of every shape and context.
    pub fn ies(&mut self) -> Vec<(MimoIe, IeBytes, Context)> {
        let mut draw = || {
            let noise = self.bytes(64);
            let mut input = Unstructured::new(&noise);
            let context = input.arbitrary().ok()?;
            let ie = MimoIe::arbitrary_in(&mut input, context).ok()?;
            let bytes = ie.to_bytes(context).ok()?;
            decode(&bytes, 0, context).is_ok().then_some((ie, bytes, context))
        };
        std::iter::repeat_with(&mut draw).flatten().take(IES).collect()
    }

    /// A payload, and its soft bits after QPSK in white noise.
    pub fn noisy_block(&mut self, block: FecBlock, es_n0_db: f64) -> (Vec<u8>, Vec<f32>) {
        let payload = self.bytes(block.payload_bytes());
        let snr = 10f64.powf(es_n0_db / 10.0);
        let coded = block.encode(&payload).expect("the payload has the block's size");
        let soft = coded.into_iter().map(|bit| {
            let sent = if bit { -snr } else { snr };
            (2.0 * (sent + snr.sqrt() * self.normal())) as f32
        });
        (payload, soft.collect())
    }
}
