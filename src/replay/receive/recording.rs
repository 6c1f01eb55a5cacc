//! The tones of the IQ files and the gains that lead to them, checked against each other.

use std::fs::File;
use std::io::ErrorKind;
use std::path::Path;

use nalgebra::DMatrix;

use super::ReceiveOptions;
use super::signals::{Signals, power};
use crate::phy::iq::{self, IqError};
use crate::phy::{ComplexMatrix, MAX_ANTENNAS, TONES_PER_SLOT};
use crate::replay::{ReplayError, Source, join};

/// Within this, no square of a tone over a gain leaves the range of an `f64`.
const GAIN_RANGE: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

pub(super) struct Recording {
    pub tones: Signals,
    /// From the transmit antennas to the files.
    pub gains: ComplexMatrix,
    /// The mean over all tones; above 0.
    pub power: f64,
    /// The name of the gains, if they were given.
    gains_name: Option<String>,
}

impl Recording {
    pub fn read(options: &ReceiveOptions, notes: &mut Vec<String>) -> Result<Self, ReplayError> {
        let (tones, names) = match &options.iq {
            None => return Err(ReplayError::option("--iq is required")),
            Some(Source::Value(tones)) => (tones.clone(), check_values(tones)?),
            Some(Source::File(prefix)) => {
                let wires = options.burst.antennas.filter(|_| options.gains.is_none());
                read_files(prefix, wires.unwrap_or(MAX_ANTENNAS).max(1), notes)?
            }
        };
        if let Some(odd) = tones.iter().position(|own| own.len() != tones[0].len()) {
            let (own, first) = (tones[odd].len(), tones[0].len());
            return Err(ReplayError::in_file(
                &names[odd],
                format!(
                    "it has {own} tones, but {} has {first}; one of them is cut short or left from \
                     another burst",
                    names[0]
                ),
            ));
        }
        let power = power(&tones);
        if power < f64::from(f32::MIN_POSITIVE).powi(2) {
            return Err(ReplayError::in_file(&join(names, ", "), "every tone is zero"));
        }
        let (gains, gains_name) = match &options.gains {
            None => (ComplexMatrix(DMatrix::identity(tones.len(), tones.len())), None),
            Some(source) => {
                let (gains, name) = source.read_json("--gains")?;
                check_gains(&gains, tones.len())
                    .map_err(|cause| ReplayError::in_file(&name, cause))?;
                (gains.into_owned(), Some(name))
            }
        };
        Ok(Self { tones, gains, power, gains_name })
    }

    /// The slots that the files hold, which must be those `asked` for, if any are.
    pub fn slots(&self, asked: Option<usize>) -> Result<usize, ReplayError> {
        let slots = self.tones[0].len() / TONES_PER_SLOT;
        match asked {
            Some(asked) if asked != slots => Err(ReplayError::no_burst(format!(
                "--slots is {asked}, but the IQ files hold {slots} slots; leave it out"
            ))),
            _ => Ok(slots),
        }
    }

    /// Why this is no recording of so many transmit antennas.
    pub fn misfit(&self, antennas: usize) -> Option<ReplayError> {
        let found = self.gains.columns();
        (found != antennas).then(|| match &self.gains_name {
            Some(name) => ReplayError::in_file(
                name,
                format!(
                    "expected {antennas} gains in each row, one for each transmit antenna, found \
                     {found}; --antennas sets the transmit antennas"
                ),
            ),
            None => ReplayError::no_burst(format!(
                "expected {antennas} IQ files, one for each transmit antenna, found {found}; \
                 --antennas sets the transmit antennas, and --gains allows any number of files"
            )),
        })
    }
}

/// Reads up to `most` files, and gives their names too.
fn read_files(
    prefix: &Path,
    most: usize,
    notes: &mut Vec<String>,
) -> Result<(Signals, Vec<String>), ReplayError> {
    if let Some(meant) = prefix.to_str().and_then(|name| name.strip_suffix(".ant1.cf32"))
        && !iq::path(prefix, 1).exists()
    {
        return Err(ReplayError::Option(format!("--iq takes the files' prefix: --iq {meant}")));
    }
    let (mut tones, mut names) = (Vec::new(), Vec::new());
    for antenna in 1..=most.min(MAX_ANTENNAS) {
        let path = iq::path(prefix, antenna);
        let name = path.display().to_string();
        let is_past_the_last = || antenna > 1 && iq::paths_after(prefix, antenna).is_empty();
        match File::open(&path).map_err(IqError::Io).and_then(iq::read) {
            Ok(own) => tones.push(own),
            Err(IqError::Io(error))
                if error.kind() == ErrorKind::NotFound && is_past_the_last() =>
            {
                break;
            }
            Err(IqError::Io(error)) => return Err(ReplayError::Read { name, error }),
            Err(refused) => return Err(ReplayError::in_file(&name, refused)),
        }
        names.push(name);
    }
    let next = iq::path(prefix, tones.len() + 1);
    if next.exists() {
        notes.push(format!("{} and any later file are not read", next.display()));
    }
    Ok((tones, names))
}

/// Gives each list of tones a name.
fn check_values(tones: &Signals) -> Result<Vec<String>, ReplayError> {
    if !(1..=MAX_ANTENNAS).contains(&tones.len()) {
        let cause = format!("expected 1 to {MAX_ANTENNAS} lists of tones, found {}", tones.len());
        return Err(ReplayError::in_file("iq", cause));
    }
    let named = tones.iter().enumerate().map(|(index, own)| {
        let name = format!("iq[{index}]");
        iq::check(own).map_err(|cause| ReplayError::in_file(&name, cause)).map(|()| name)
    });
    named.collect()
}

fn check_gains(gains: &ComplexMatrix, files: usize) -> Result<(), String> {
    if gains.rows() != files {
        return Err(format!("expected {files} rows, one for each IQ file, found {}", gains.rows()));
    }
    match gains.0.iter().map(|gain| gain.norm()).fold(0.0, f64::max) {
        largest if GAIN_RANGE.contains(&largest) => Ok(()),
        largest => Err(format!("the largest gain must be 1e-30 to 1e30, found {largest:e}")),
    }
}
