//! A quantity against SNR, and the SNR at which it reaches a level.

use super::estimate::Estimate;
use super::{Curve, Point};

pub(super) const SNR_LABEL: &str = "SNR, dB";

pub(super) struct Series {
    pub curve: Curve,
    /// One for each point.
    estimates: Vec<Estimate>,
}

impl Series {
    pub fn new(name: &str, baseline: bool, hex: Option<String>) -> Self {
        let curve = Curve { name: name.into(), baseline, hex, points: Vec::new() };
        Self { curve, estimates: Vec::new() }
    }

    pub fn push(&mut self, point: Point, estimate: Estimate) {
        self.curve.points.push(point);
        self.estimates.push(estimate);
    }

    /// Where an error rate first falls to `level`, on a logarithmic scale.
    pub fn snr_falling_to(&self, level: f64) -> Estimate {
        self.crossing(level, |rate| -rate.ln())
    }

    /// Where a throughput first rises to `level`.
    pub fn snr_rising_to(&self, level: f64) -> Estimate {
        self.crossing(level, |throughput| throughput)
    }

    /// Interpolates between two points, on a scale along which the curve rises.
    fn crossing(&self, level: f64, scale: fn(f64) -> f64) -> Estimate {
        let level = scale(level);
        let reached = self.estimates.iter().position(|y| scale(y.value()) >= level);
        let Some(after @ 1..) = reached else { return Estimate::UNKNOWN };
        let [from, to] = [after - 1, after].map(|point| self.curve.points[point].x);
        self.estimates[after - 1].map(scale).with(self.estimates[after].map(scale), |start, end| {
            // A point without errors says nothing of the slope.
            if end.is_finite() {
                from + (to - from) * (level - start) / (end - start)
            } else {
                f64::NAN
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::estimate::BATCHES;
    use super::*;

    fn series(points: &[(f64, f64)]) -> Series {
        let mut series = Series::new("", false, None);
        for &(x, y) in points {
            let estimate = Estimate::sum(&[0.0; BATCHES]).map(|_| y);
            series.push(Point::new(x, estimate, 0), estimate);
        }
        series
    }

    #[test]
    fn error_rates_are_interpolated_in_decades_and_throughputs_in_bits() {
        let falling = series(&[(0.0, 1.0), (10.0, 0.1), (14.0, 0.001)]);
        assert!((falling.snr_falling_to(0.01).value() - 12.0).abs() < 1e-9);
        assert_eq!(series(&[(0.0, 1.0), (4.0, 5.0)]).snr_rising_to(2.0).value(), 1.0);
    }

    #[test]
    fn nothing_is_extrapolated() {
        let short = series(&[(0.0, 0.5), (2.0, 0.1)]);
        assert!(short.snr_falling_to(0.01).value().is_nan());
        assert!(short.snr_falling_to(0.9).value().is_nan());
        assert!(series(&[(0.0, 0.5), (2.0, 0.0)]).snr_falling_to(0.1).value().is_nan());
    }
}
