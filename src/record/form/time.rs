//! A time as JSON keys, which must survive readers that have only doubles.

use std::time::Duration;

pub struct TimeKeys {
    /// Seconds since 1970, which a double holds to the microsecond.
    pub time: Option<f64>,
    /// Only where `time` is not exact.
    pub time_ns: Option<serde_json::Number>,
    /// Beside `time_ns`, of which jq and JavaScript round off about three digits: seconds as text.
    pub time_exact: Option<String>,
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
            time_exact: fine.map(|time| format!("{}.{:09}", time.as_secs(), time.subsec_nanos())),
        }
    }

    /// `time_exact` holds until one of the other two is edited away from it.
    pub fn read(&self) -> Result<Option<Duration>, String> {
        // The shortest decimal form has the digits that were written, and not the float's error.
        let rough = self.time.map(|time| from_digits(&time.to_string()).ok_or(time));
        let mut rough = (rough.transpose())
            .map_err(|time| format!("time: expected seconds since 1970, found {time:?}"))?;
        let count = self.time_ns.as_ref().map(|count| {
            let count = count.as_u64().or(count.as_f64().filter(|&n| n >= 0.0).map(|n| n as u64));
            count.ok_or("time_ns: expected nanoseconds since 1970")
        });
        let mut count = count.transpose()?;
        let exact = self.time_exact.as_deref().map(|text| {
            from_digits(text).ok_or("time_exact: expected seconds since 1970, such as \"1.5\"")
        });
        let exact = exact.transpose()?;

        if let Some(exact) = exact {
            rough.take_if(|rough| rough.abs_diff(exact) < Duration::from_nanos(500));
            count.take_if(|&mut count| is_rounded_from(count, exact));
        }
        match (rough, count.map(Duration::from_nanos)) {
            (Some(rough), Some(fine)) if rough.abs_diff(fine) > Duration::from_micros(1) => {
                Err("`time` and `time_ns` disagree; remove one of them".to_owned())
            }
            (rough, fine) => Ok(fine.or(rough).or(exact)),
        }
    }
}

fn from_digits(seconds: &str) -> Option<Duration> {
    let (whole, fraction) = seconds.split_once('.').unwrap_or((seconds, ""));
    Some(Duration::new(whole.parse().ok()?, format!("{fraction:0<9.9}").parse().ok()?))
}

/// A double is printed in full, or with at most 17 of a count's 19 digits.
fn is_rounded_from(count: u64, exact: Duration) -> bool {
    let double = exact.as_nanos() as f64;
    let is_printed_double = count == double as u64 || count.is_multiple_of(100);
    u128::from(count) == exact.as_nanos() || count as f64 == double && is_printed_double
}
