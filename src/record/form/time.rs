//! A time as JSON keys, which must survive readers that have only doubles.

use std::time::Duration;

pub struct TimeKeys {
    /// Seconds since 1970, which a double holds to the microsecond.
    pub time: Option<f64>,
    /// Only where `time` is not exact.
    pub time_ns: Option<serde_json::Number>,
    /// The last nine digits of `time_ns`, of which jq and JavaScript round off about three.
    pub time_subsec_ns: Option<u32>,
}

impl TimeKeys {
    pub fn of(time: Option<Duration>) -> Self {
        let fine = time.filter(|time| !time.subsec_nanos().is_multiple_of(1000));
        // One division rounds once, so whole microseconds print with just their own digits.
        let seconds = |time: Duration| match u64::try_from(time.as_micros()) {
            Ok(micros) if fine.is_none() => micros as f64 / 1e6,
            _ => time.as_secs_f64(),
        };
        Self {
            time: time.map(seconds),
            time_ns: fine.and_then(|time| u64::try_from(time.as_nanos()).ok()).map(Into::into),
            time_subsec_ns: fine.map(|time| time.subsec_nanos()),
        }
    }

    pub fn read(&self) -> Result<Option<Duration>, String> {
        // The shortest decimal form has the digits that were written, and not the float's error.
        let from_digits = |seconds: f64| {
            let text = seconds.to_string();
            let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
            Some(Duration::new(whole.parse().ok()?, format!("{fraction:0<9.9}").parse().ok()?))
        };
        let rough = (self.time.map(|time| from_digits(time).ok_or(time)).transpose())
            .map_err(|time| format!("time: expected seconds since 1970, found {time:?}"))?;
        let Some(count) = &self.time_ns else { return Ok(rough.map(|time| self.refined(time))) };

        let count = count.as_u64().or(count.as_f64().filter(|&n| n >= 0.0).map(|n| n as u64));
        let fine = Duration::from_nanos(count.ok_or("time_ns: expected nanoseconds since 1970")?);
        if rough.is_some_and(|rough| rough.abs_diff(fine) > Duration::from_micros(1)) {
            return Err("`time` and `time_ns` disagree; remove one of them".to_owned());
        }
        // A count that no rounding explains is an edit.
        let refined = self.refined(fine);
        Ok(Some(if refined.as_nanos() as f64 == fine.as_nanos() as f64 { refined } else { fine }))
    }

    /// `time` with the stated nanoseconds, unless it has been edited away from them.
    fn refined(&self, time: Duration) -> Duration {
        let whole = time.as_secs();
        let nanos = self.time_subsec_ns.filter(|&nanos| nanos < 1_000_000_000);
        [whole, whole.saturating_sub(1), whole.saturating_add(1)]
            .into_iter()
            .filter_map(|seconds| Some(Duration::new(seconds, nanos?)))
            .find(|exact| exact.abs_diff(time) < Duration::from_nanos(500))
            .unwrap_or(time)
    }
}
