//! The CINR that each burst profile needs, as measured with this crate's own chain.

use super::error::PACKET_BYTES;
use crate::phy::BurstProfile;

const SHORT_BYTES: f64 = 64.0;
const LONG_BYTES: f64 = 1000.0;

/// For short and for long packets, in the order of [`BurstProfile::all`]. The test
/// `adaptation::thresholds::measure` prints these rows.
const MEASURED_DB: [[f64; 2]; 15] = [
    [2.6, 3.6],   // CC QPSK 1/2
    [5.2, 6.1],   // CC QPSK 3/4
    [7.9, 9.2],   // CC 16QAM 1/2
    [11.3, 12.4], // CC 16QAM 3/4
    [12.2, 13.8], // CC 64QAM 1/2
    [15.2, 16.5], // CC 64QAM 2/3
    [16.7, 18.1], // CC 64QAM 3/4
    [1.5, 1.7],   // CTC QPSK 1/2
    [4.8, 5.1],   // CTC QPSK 3/4
    [6.9, 7.2],   // CTC 16QAM 1/2
    [10.9, 11.3], // CTC 16QAM 3/4
    [11.7, 12.0], // CTC 64QAM 1/2
    [15.0, 15.6], // CTC 64QAM 2/3
    [16.2, 16.6], // CTC 64QAM 3/4
    [17.7, 18.4], // CTC 64QAM 5/6
];

/// The CINR in dB at which one stream with steady white noise loses one packet in ten.
///
/// It is measured for 64 and for 1000 bytes, and follows the logarithm of the size between and
/// above them. Shorter packets get the threshold of 64 bytes. `None` if there is no such profile,
/// or the size is not 1 to 4000.
pub fn threshold_db(profile: BurstProfile, packet_bytes: usize) -> Option<f64> {
    let [short, long] = MEASURED_DB[BurstProfile::all().position(|other| other == profile)?];
    let share = (packet_bytes as f64 / SHORT_BYTES).max(1.0).log(LONG_BYTES / SHORT_BYTES);
    PACKET_BYTES.contains(&packet_bytes).then_some(short + share * (long - short))
}
