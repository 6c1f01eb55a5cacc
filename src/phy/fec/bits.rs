//! Hard and soft bits in the forms that the trellises work on.

/// The bits of `bytes`, most significant first.
pub(super) fn unpack(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |place| byte >> place & 1 == 1)).collect()
}

/// The inverse of [`unpack`].
pub(super) fn pack(bits: &[bool], bytes: &mut [u8]) {
    for (byte, bits) in bytes.iter_mut().zip(bits.chunks_exact(8)) {
        *byte = bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
    }
}

/// What it costs a path to claim that a soft bit was 0, and that it was 1.
///
/// Agreement is free. Unlike a correlation, this keeps the good paths' metrics near zero, where
/// a very sure bit cannot round away the evidence of the faint ones.
fn bit_costs(llr: f32) -> [f32; 2] {
    [(-llr).max(0.0), llr.max(0.0)]
}

/// The costs of two soft bits being 00, 01, 10 and 11.
pub(super) fn pair_costs(first: f32, second: f32) -> [f32; 4] {
    let (first, second) = (bit_costs(first), bit_costs(second));
    std::array::from_fn(|pair| first[pair >> 1] + second[pair & 1])
}

/// [`f32::min`] without its care for NaN, which makes it a single instruction.
pub(super) fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The index of the least cost.
pub(super) fn cheapest(costs: &[f32]) -> usize {
    (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0)
}
