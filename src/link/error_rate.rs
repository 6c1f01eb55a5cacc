//! A count of errors, and what it says about their probability.

/// The normal quantile that leaves 2.5 % on each side.
const Z: f64 = 1.959_963_984_540_054;

/// So many errors in so many trials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ErrorRate {
    /// The trials that failed.
    pub errors: u64,
    /// All trials.
    pub trials: u64,
}

impl ErrorRate {
    pub(crate) fn new(errors: u64, trials: u64) -> Self {
        Self { errors, trials }
    }

    pub(crate) fn record(&mut self, failed: bool) {
        *self = Self::new(self.errors + u64::from(failed), self.trials + 1);
    }

    /// The share of trials that failed; 0 if there were none.
    pub fn rate(&self) -> f64 {
        self.errors as f64 / self.trials.max(1) as f64
    }

    /// Wilson's 95 % confidence interval for the probability of an error, if trials are independent.
    pub fn interval(&self) -> (f64, f64) {
        let (errors, trials) = (self.errors as f64, self.trials as f64);
        let reach = Z * (errors * (1.0 - self.rate()) + Z * Z / 4.0).sqrt();
        let bound = |offset: f64| (errors + Z * Z / 2.0 + offset) / (trials + Z * Z);
        // Rounding must not move the ends that are exact.
        let low = if self.errors == 0 { 0.0 } else { bound(-reach) };
        (low, if self.errors == self.trials { 1.0 } else { bound(reach) })
    }
}
