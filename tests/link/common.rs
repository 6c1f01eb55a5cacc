//! Short ways to make channels and bursts, and to judge a mean.

use wimax_mimo_ie::link::{ChannelModel, ChannelProfile, Fading};
use wimax_mimo_ie::phy::{Burst, BurstConfig, Complex, FirstLayer};
use wimax_mimo_ie::{Builder, Mode, Modulation, Resolved};

/// The normal quantile of a 99.9 % interval.
pub const Z: f64 = 3.29;

pub fn model(profile: ChannelProfile, edit: impl FnOnce(&mut ChannelModel)) -> ChannelModel {
    let mut model = ChannelModel::default();
    model.profile = profile;
    edit(&mut model);
    model
}

pub fn draws(model: ChannelModel, antennas: usize, rx: usize, count: u64) -> Vec<Fading> {
    (0..count).map(|packet| Fading::draw(&model, antennas, rx, 1, packet).unwrap()).collect()
}

/// The gain between the first antennas.
pub fn gain(fading: &Fading, subcarrier: usize, symbol: usize) -> Complex {
    fading.gains(subcarrier, symbol).unwrap().get(0, 0).unwrap()
}

pub fn resolve(ie: Builder<Mode>) -> Resolved {
    ie.build().unwrap().resolve().unwrap()
}

pub fn uncoded(slots: usize) -> BurstConfig {
    let mut config = BurstConfig::default();
    (config.first_layer, config.slots) = (FirstLayer::Uncoded(Modulation::Qpsk), Some(slots));
    config
}

pub fn plan(ie: Builder<Mode>, slots: usize) -> Burst {
    Burst::plan(&resolve(ie), &uncoded(slots)).unwrap()
}

pub fn mean(samples: &[f64]) -> f64 {
    samples.iter().sum::<f64>() / samples.len() as f64
}

/// The mean of independent samples must be within its own 99.9 % interval of `expected`.
#[track_caller]
pub fn assert_mean(samples: impl Iterator<Item = f64>, expected: f64) -> (f64, f64) {
    let samples: Vec<_> = samples.collect();
    let found = mean(&samples);
    let squares: f64 = samples.iter().map(|sample| (sample - found).powi(2)).sum();
    let reach = Z * squares.sqrt() / samples.len() as f64;
    assert!((found - expected).abs() <= reach + 1e-12, "{found} ± {reach} is not {expected}");
    (found, reach)
}
