//! Any input, as IEs to replay and as IQ files: each IE gets a report that can be printed, `receive`
//! finds no fault in what `transmit` sends, and it takes any tones and gains without a panic.

use serde_json::Value;
use wimax_mimo_ie::capture::{DecodeOptions, Records};
use wimax_mimo_ie::phy::{Complex, ComplexMatrix, iq};
use wimax_mimo_ie::replay::{self, LoopbackOptions, ReceiveOptions, Replay, Signal, Source};

const MAX_RECORDS: usize = 3;
/// Small bursts keep the runs short, and leave the large Neps to be refused.
const SLOTS: usize = 2;

pub fn run(input: &[u8]) {
    let records = || Records::new(input, DecodeOptions::default());
    let (Ok(listed), Ok(replayed)) = (records(), records()) else { return };
    let mut options = LoopbackOptions::default();
    options.burst.slots = Some(SLOTS);
    let mut replay = Replay::new(replayed, None, &options).unwrap();

    for (record, count) in listed.map_while(Result::ok).take(MAX_RECORDS).zip(1..) {
        let report = replay.next().unwrap().unwrap();
        assert_eq!(replay.tally().total(), count);
        assert_ne!(report.trip.is_some(), report.error.is_some());
        assert_eq!(serde_json::to_value(&report).unwrap()["hex"], record.hex);
        let Some(trip) = report.trip else { continue };
        // Only subpacket 0 is sure to decode alone.
        assert!(report.ok || trip.transmissions[0].spid.get() > 0, "{record:?}");
        if count == 1 {
            check_receiver(&Signal::try_from(&record).unwrap(), input);
        }
    }
    if let Ok(tones) = iq::read(input) {
        assert_eq!(iq::to_bytes(&tones), input);
    }
}

fn check_receiver(signal: &Signal, input: &[u8]) {
    let mut options = ReceiveOptions::default();
    options.burst.slots = Some(SLOTS);
    options.burst.payload = Some(input[..1].to_vec());
    let Ok(stages) = replay::transmit(signal, &options.burst) else { return };
    let mut files: Vec<_> = stages.sent.antennas.iter().map(|tones| iq::to_bytes(tones)).collect();
    let receive = |files: &[Vec<u8>], options: &mut ReceiveOptions| {
        let tones: Result<_, _> = files.iter().map(|bytes| iq::read(&bytes[..])).collect();
        options.iq = Some(Source::Value(tones.ok()?));
        replay::receive(signal, options).ok()
    };
    let clean = receive(&files, &mut options).unwrap();
    assert_eq!(clean.departure, None);
    assert!(clean.bit_errors == Some(0) || stages.burst.spid().get() > 0);

    // The input's last bytes overwrite the files, and then give the gains.
    let mut noise = input.iter().rev().copied();
    let kept = noise.next().map_or(0, usize::from);
    files.iter_mut().flatten().skip(kept).zip(noise.clone()).for_each(|(byte, own)| *byte = own);
    let mut part = || {
        let [mantissa, exponent] = [(); 2].map(|()| noise.next().unwrap_or(0).cast_signed());
        f64::from(mantissa) * 2_f64.powi(exponent.into())
    };
    let size = files.len();
    let mut row = || Vec::from_iter((0..size).map(|_| Complex::new(part(), part())));
    let gains = ComplexMatrix::from_rows(&Vec::from_iter((0..size).map(|_| row()))).unwrap();
    for gains in [None, Some(Source::Value(gains))] {
        options.gains = gains;
        let Some(heard) = receive(&files, &mut options) else { continue };
        assert_eq!(heard.payload.len(), stages.burst.capacity_bytes());
        // JSON has null for a number that is not finite.
        let record = serde_json::to_value(&heard).unwrap();
        let streams = record["streams"].as_array().unwrap().iter();
        let mut numbers = streams.flat_map(|own| [&own["evm"], &own["sinr_db"]]);
        assert!(numbers.all(Value::is_number) && record["snr_db"].is_number(), "{record}");
    }
}
