//! IQ files: one for each antenna, named `PREFIX.ant1.cf32` and so on.
//!
//! A file holds a tone after another, each as I and then Q in little-endian `f32`. It has no
//! header, so its length gives the burst's slots.
//!
//! ```
//! use wimax_mimo_ie::phy::{Complex, iq};
//!
//! let slot = vec![Complex::new(0.5, -2.0); 48];
//! let bytes = iq::to_bytes(&slot);
//! assert_eq!(bytes[..8], [0, 0, 0, 0x3f, 0, 0, 0, 0xc0]);
//! assert_eq!(iq::read(&bytes[..])?, slot);
//! # Ok::<(), iq::IqError>(())
//! ```

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Complex, MAX_ANTENNAS, MAX_SLOTS, TONES_PER_SLOT};

const TONE_BYTES: usize = 8;
const SLOT_BYTES: usize = TONES_PER_SLOT * TONE_BYTES;

/// Why bytes or numbers are not the tones of one antenna.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum IqError {
    /// The reader failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The bytes end within a tone.
    #[error("{0} bytes are no whole number of tones, which have 8 bytes each: I and Q as f32")]
    Bytes(usize),
    /// There are no tones, or they end within a slot.
    #[error("expected one or more whole slots of {TONES_PER_SLOT} tones, found {0} tones")]
    Tones(usize),
    /// There are more slots than any burst has.
    #[error("it is longer than the largest burst, which has {MAX_SLOTS} slots")]
    TooLong,
    /// The tone with this index, from 0, has a part that is NaN or too large for an `f32`.
    #[error("tone {0}, at byte {byte}, is NaN or infinite", byte = .0 * TONE_BYTES)]
    NotFinite(usize),
}

/// The file of an antenna, which counts from 1.
pub fn path(prefix: &Path, antenna: usize) -> PathBuf {
    let mut name = prefix.as_os_str().to_owned();
    name.push(format!(".ant{antenna}.cf32"));
    name.into()
}

/// The files that exist for antennas after the first `antennas`.
pub fn paths_after(prefix: &Path, antennas: usize) -> Vec<PathBuf> {
    let later = (1..=MAX_ANTENNAS).skip(antennas);
    later.map(|antenna| path(prefix, antenna)).filter(|path| path.exists()).collect()
}

/// The contents of an antenna's file.
pub fn to_bytes(tones: &[Complex]) -> Vec<u8> {
    let parts = tones.iter().flat_map(|tone| [tone.re, tone.im]);
    parts.flat_map(|part| (part as f32).to_le_bytes()).collect()
}

/// The tones in an antenna's file, which must be finite and fill whole slots.
pub fn read(input: impl Read) -> Result<Vec<Complex>, IqError> {
    let mut bytes = Vec::new();
    input.take(((MAX_SLOTS + 1) * SLOT_BYTES) as u64).read_to_end(&mut bytes)?;
    if !bytes.len().is_multiple_of(TONE_BYTES) {
        return Err(IqError::Bytes(bytes.len()));
    }
    let part = |bytes| f64::from(f32::from_le_bytes(bytes));
    let pairs = bytes.as_chunks().0.as_chunks().0;
    let tones: Vec<_> = pairs.iter().map(|&[re, im]| Complex::new(part(re), part(im))).collect();
    check(&tones).map(|()| tones)
}

pub(crate) fn check(tones: &[Complex]) -> Result<(), IqError> {
    if tones.len() > MAX_SLOTS * TONES_PER_SLOT {
        return Err(IqError::TooLong);
    }
    if tones.is_empty() || !tones.len().is_multiple_of(TONES_PER_SLOT) {
        return Err(IqError::Tones(tones.len()));
    }
    let is_finite = |tone: &Complex| (tone.re as f32).is_finite() && (tone.im as f32).is_finite();
    let first_bad = tones.iter().position(|tone| !is_finite(tone));
    first_bad.map_or(Ok(()), |tone| Err(IqError::NotFinite(tone)))
}
