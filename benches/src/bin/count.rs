//! Decodes and encodes every IE once, and prints how many allocations that took.
//!
//! Under `valgrind --tool=callgrind --toggle-collect='*decode_each*'` it also gives the
//! instructions of decoding, with those of the loop around it.

use std::hint::black_box;

use allocation_counter::measure;
use wimax_mimo_ie::{Context, IeBytes, MimoIe, decode};
use wimax_mimo_ie_benches::Random;

#[inline(never)]
fn decode_each(ies: &[(MimoIe, IeBytes, Context)]) {
    for (_, bytes, context) in ies {
        black_box(&decode(bytes, 0, *context));
    }
}

fn encode_each(ies: &[(MimoIe, IeBytes, Context)]) {
    let mut out = [0; MimoIe::MAX_BYTES];
    for (ie, _, context) in ies {
        black_box(&ie.encode(black_box(&mut out), 0, *context));
    }
}

fn main() {
    let ies = Random::default().ies();
    assert_eq!(measure(|| drop(black_box(Box::new(0)))).count_total, 1, "the counter is blind");
    println!("ies {}", ies.len());
    println!("decode {}", measure(|| decode_each(&ies)).count_total);
    println!("encode {}", measure(|| encode_each(&ies)).count_total);
}
