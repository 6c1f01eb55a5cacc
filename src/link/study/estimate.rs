//! Numbers that carry their sampling error through any formula: the delete-a-group jackknife.
//!
//! Packet n is in batch n mod 20 of every measurement. A formula is worked out for all packets, and
//! again without each batch. Errors that two curves share thus cancel in the gap between them.

pub(super) const BATCHES: usize = 20;
/// Student's t for a 95 % interval with `BATCHES - 1` degrees of freedom.
const STUDENT_T: f64 = 2.093;

#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    all: f64,
    without_batch: [f64; BATCHES],
}

impl Estimate {
    /// What could not be measured. Whatever is made from it is unknown too.
    pub const UNKNOWN: Self = Self { all: f64::NAN, without_batch: [f64::NAN; BATCHES] };

    pub fn sum(batches: &[f64; BATCHES]) -> Self {
        let all = batches.iter().sum();
        Self { all, without_batch: batches.map(|batch| all - batch) }
    }

    pub fn value(self) -> f64 {
        self.all
    }

    /// Half the width of the 95 % interval.
    pub fn uncertainty(self) -> f64 {
        let count = BATCHES as f64;
        let mean = self.without_batch.iter().sum::<f64>() / count;
        let squares: f64 = self.without_batch.iter().map(|value| (value - mean).powi(2)).sum();
        STUDENT_T * (squares * (count - 1.0) / count).sqrt()
    }

    pub fn map(self, formula: impl Fn(f64) -> f64) -> Self {
        self.with(self, |value, _| formula(value))
    }

    pub fn with(self, other: Self, formula: impl Fn(f64, f64) -> f64) -> Self {
        let without = |batch: usize| formula(self.without_batch[batch], other.without_batch[batch]);
        Self { all: formula(self.all, other.all), without_batch: std::array::from_fn(without) }
    }

    pub fn minus(self, other: Self) -> Self {
        self.with(other, |own, other| own - other)
    }

    pub fn over(self, other: Self) -> Self {
        self.with(other, |own, other| own / other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mean(batches: [f64; BATCHES]) -> Estimate {
        Estimate::sum(&batches).over(Estimate::sum(&[1.0; BATCHES]))
    }

    #[test]
    fn a_mean_has_students_interval() {
        // The numbers 0 to 19 have the mean 9.5 and the sample variance 35.
        let mean = mean(std::array::from_fn(|batch| batch as f64));
        assert_eq!(mean.value(), 9.5);
        assert!((mean.uncertainty() - 2.093 * (35.0_f64 / 20.0).sqrt()).abs() < 1e-9);
    }

    #[test]
    fn a_shared_error_cancels() {
        let [low, high] = [0.0, 3.0].map(|lift| mean(std::array::from_fn(|n| lift + n as f64)));
        let gap = high.minus(low);
        assert!(gap.value() == 3.0 && gap.uncertainty() < 1e-9);
    }
}
