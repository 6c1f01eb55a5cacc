//! The thresholds are what the chain does, and so are the predictions for unequal streams.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Range;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, Normal};
use wimax_mimo_ie::link::adaptation::{CinrReport, Policy, Scheme, SchemeSet, threshold_db};
use wimax_mimo_ie::link::random_payload;
use wimax_mimo_ie::phy::{Burst, BurstProfile, Channel, Code, Complex, ComplexMatrix, SoftBuffer};

use super::burst;

const TARGET: f64 = 0.1;
const SIZES: [usize; 2] = [64, 1000];

/// One scheme on steady streams with white noise.
struct Link {
    burst: Burst,
    bytes: usize,
    /// What each stream has over the CINR of a trial.
    offsets_db: Vec<f64>,
}

impl Link {
    fn of_profile(BurstProfile { code, modulation, rate }: BurstProfile, bytes: usize) -> Self {
        let burst = burst(Scheme::new(&[modulation], rate).unwrap(), code, bytes);
        Self { burst, bytes, offsets_db: vec![0.0] }
    }

    /// Packets that differ in `seed` are independent.
    fn loses(&self, cinr_db: f64, seed: u64) -> bool {
        let streams = self.offsets_db.len();
        let gain = |stream: usize| {
            (streams as f64 * 10_f64.powf((cinr_db + self.offsets_db[stream]) / 10.0)).sqrt()
        };
        let payload = random_payload(self.bytes, seed);
        let mut tones = self.burst.transmit(&payload).unwrap().antennas;
        let mut random = ChaCha8Rng::seed_from_u64(!seed);
        let mut part = || Normal::new(0.0, FRAC_1_SQRT_2).unwrap().sample(&mut random);
        let mut gains = vec![vec![Complex::ZERO; streams]; streams];
        for (stream, tones) in tones.iter_mut().enumerate() {
            let gain = gain(stream);
            gains[stream][stream] = gain.into();
            tones.iter_mut().for_each(|tone| *tone = *tone * gain + Complex::new(part(), part()));
        }
        let channel = Channel::flat(ComplexMatrix::from_rows(&gains).unwrap());
        let mut buffer = SoftBuffer::new(&self.burst);
        buffer.combine(&self.burst, &self.burst.equalize(&tones, &channel, 1.0).unwrap()).unwrap();
        !buffer.decode().starts_with(&payload)
    }

    fn error_rate(&self, cinr_db: f64, seeds: Range<u64>) -> f64 {
        let packets = seeds.end - seeds.start;
        seeds.filter(|&seed| self.loses(cinr_db, seed)).count() as f64 / packets as f64
    }

    /// Closes in on the target with 50 packets a point. Then steps by 0.25 dB with `packets` a point
    /// until two points straddle it, and interpolates the logarithm of their error rates.
    fn threshold_db(&self, near_db: f64, packets: u64) -> f64 {
        let mut cinr_db = near_db;
        for step in [2.0, 1.0, 0.5, 0.25] {
            cinr_db += if self.error_rate(cinr_db, 0..50) > TARGET { step } else { -step };
        }
        let excess = |cinr_db| (self.error_rate(cinr_db, 0..packets) / TARGET).ln();
        let mut here = excess(cinr_db);
        let step = 0.25_f64.copysign(here);
        loop {
            let next = excess(cinr_db + step);
            if next * step <= 0.0 {
                return cinr_db + step * here / (here - next);
            }
            (cinr_db, here) = (cinr_db + step, next);
        }
    }
}

#[test]
#[ignore = "prints the rows of the threshold table"]
fn measure() {
    for profile in BurstProfile::all() {
        // A few dB above Shannon's limit.
        let bits = Scheme::new(&[profile.modulation], profile.rate).unwrap().bits_per_tone();
        let near_db = 10.0 * (bits.exp2() - 1.0).log10() + 4.0;
        let [short, long] =
            SIZES.map(|bytes| Link::of_profile(profile, bytes).threshold_db(near_db, 1000));
        println!("[{short:.1}, {long:.1}], // {profile}");
    }
}

#[test]
fn each_threshold_loses_one_packet_in_ten() {
    // The seeds are not those of the measurement. Each range is the binomial one of 99.9 % for an
    // error rate of 0.07 to 0.14, which allows for the table's own sampling and rounding.
    for (bytes, packets, range) in [(64, 500, 0.036..=0.194), (1000, 120, 0.008..=0.25)] {
        for profile in BurstProfile::all() {
            let cinr_db = threshold_db(profile, bytes).unwrap();
            let rate = Link::of_profile(profile, bytes).error_rate(cinr_db, 5000..5000 + packets);
            assert!(range.contains(&rate), "{profile}, {bytes} bytes: {rate}");
        }
    }
}

#[test]
fn a_choice_for_unequal_streams_keeps_its_promise_with_a_backoff_of_1_db() {
    for code in [Code::Cc, Code::Ctc] {
        let mut policy = Policy::default();
        (policy.code, policy.backoff_db) = (code, 1.0);
        for (first_db, gap_db) in
            [(12.0, 5.0), (16.0, 10.0), (20.0, 3.0), (24.0, 6.0), (24.0, 15.0)]
        {
            for streams in 2..=4 {
                let cinrs_db: Vec<_> =
                    (0..streams).map(|n| first_db - gap_db * f64::from(n)).collect();
                let choice = policy.select(&CinrReport::beamformed(&cinrs_db).unwrap()).unwrap();
                let kept = &cinrs_db[..choice.scheme.modulations().len()];
                let burst = burst(choice.scheme, code, 64);
                let link = Link { burst, bytes: 64, offsets_db: kept.to_vec() };
                // The channel then worsens by all of the margin.
                let share_db = 10.0 * (f64::from(streams) / kept.len() as f64).log10();
                let rate = link.error_rate(share_db - choice.margin_db, 0..100);
                // 0.2 is the binomial bound of 99.9 % for an error rate of 0.1.
                assert!(rate <= 0.2, "{code} {} at {cinrs_db:?}: {rate}", choice.scheme);
            }
        }
    }
}

/// A scheme whose streams lie `gap_db` apart, and the first one's CINR at which its margin is 0.
fn predicted(scheme: Scheme, code: Code, bytes: usize, gap_db: f64) -> (Link, f64) {
    let offsets_db: Vec<_> = (0..scheme.modulations().len()).map(|n| n as f64 * -gap_db).collect();
    let mut policy = Policy::default();
    (policy.code, policy.packet_bytes) = (code, bytes);
    let margin_db = policy.margin_db(scheme, &CinrReport::new(&offsets_db).unwrap()).unwrap();
    (Link { burst: burst(scheme, code, bytes), bytes, offsets_db }, -margin_db.unwrap())
}

#[test]
#[ignore = "prints by how much the chain needs more than is predicted"]
fn measure_predictions() {
    // The CTC's streams must each meet their own threshold, so there is nothing to predict.
    let code = Code::Cc;
    let two_streams = |scheme: &Scheme| scheme.modulations().len() == 2;
    for scheme in SchemeSet::All.schemes(code).filter(two_streams) {
        let shortfalls = [0.0, 6.0, 12.0, 18.0].map(|gap_db| {
            let (link, cinr_db) = predicted(scheme, code, 64, gap_db);
            link.threshold_db(cinr_db, 500) - cinr_db
        });
        println!("{code} {scheme:15} {shortfalls:+.1?}");
    }
}
