//! Any text, read as hex, as a log and as JSON: every IE that comes out survives the way back, it
//! does not matter in what pieces the text arrives, and `check` accounts for every case.

use wimax_mimo_ie::campaign::{Findings, Labels};
use wimax_mimo_ie::capture::{
    DecodeOptions, EncodeOptions, Encoded, JsonIes, Record, Records, read_hex, read_json,
};
use wimax_mimo_ie::{MimoIe, decode, decode_lenient};

use super::Settings;
use super::capture::SlowPipe;

/// A dump's `*` line can stand for any number of IEs.
const MAX_RECORDS: usize = 32;

pub fn run(input: &[u8]) {
    if let Some((settings, text)) = Settings::split(input) {
        check_records(text, settings);
        check_json_ies(text, settings);
        check_whole_texts(text);
        check_as_cases_and_answers(text);
    }
}

fn check_records(text: &[u8], settings: Settings) {
    let mut options = DecodeOptions::default();
    options.layout = settings.context.layout;
    options.harq_mode = settings.context.harq_mode;
    options.cqich_indicator = (!settings.infer).then_some(settings.context.cqich_indicator);
    options.lenient = settings.lenient;
    options.bit_offset = settings.bit_offset;

    let mut of_slow_pipe = Records::new(SlowPipe(text), options).unwrap();
    for record in Records::new(text, options).unwrap().take(MAX_RECORDS) {
        let record = record.unwrap();
        assert_eq!(of_slow_pipe.next().unwrap().unwrap(), record);
        assert_ne!(record.ie.is_some(), record.error.is_some());
        if let Some(ie) = record.ie {
            assert!(record.resolved.is_some() || !record.problems.is_empty());
            check_way_back(&record, ie);
        }
    }
}

fn check_way_back(record: &Record, ie: MimoIe) {
    let mut options = EncodeOptions::default();
    options.lenient = !record.problems.is_empty();
    let json = serde_json::to_vec(record).unwrap();
    let encoded = JsonIes::new(&json[..], options).unwrap().next().unwrap().unwrap();
    assert_eq!((encoded.ie, encoded.context), (ie, record.context));

    // The encoder mends Length and padding, and changes nothing else.
    let mut codes = record.problems.iter().map(|problem| problem.code);
    let mended = codes.any(|code| matches!(code, "length_too_long" | "nonzero_padding"));
    assert_eq!(encoded.bytes.to_string() != record.hex, mended);
}

fn check_json_ies(text: &[u8], settings: Settings) {
    let mut options = EncodeOptions::default();
    options.layout = settings.context.layout;
    options.harq_mode = (!settings.infer).then_some(settings.context.harq_mode);
    options.cqich_indicator = (!settings.infer).then_some(settings.context.cqich_indicator);
    options.lenient = settings.lenient;

    let results = JsonIes::new(text, options).unwrap().take(MAX_RECORDS);
    for Encoded { ie, context, bytes, .. } in results.flatten() {
        let decoded = match settings.lenient {
            true => decode_lenient(&bytes, 0, context).map(|(decoded, _)| decoded),
            false => decode(&bytes, 0, context),
        };
        assert_eq!(decoded.unwrap().ie, ie);
    }
}

fn check_whole_texts(text: &[u8]) {
    if let Ok(bytes @ [_, ..]) = read_hex(text).as_deref() {
        let start = &bytes[..bytes.len().min(256)];
        let plain: String = start.iter().map(|byte| format!("{byte:02x}")).collect();
        assert_eq!(read_hex(plain.as_bytes()).unwrap(), start);
    }
    if let Ok(ie) = read_json::<MimoIe>(text) {
        let pretty = serde_json::to_vec_pretty(&ie).unwrap();
        assert_eq!(read_json::<MimoIe>(&pretty[..]).unwrap(), ie);
    }
}

fn check_as_cases_and_answers(text: &[u8]) {
    let mut findings = Findings::new(Labels::read(text).unwrap(), text).unwrap();
    let lines: Vec<_> = findings.by_ref().map(|finding| finding.unwrap().to_string()).collect();
    assert!(lines.iter().all(|line| !line.contains(char::is_control)));
    let tally = findings.tally();
    assert_eq!(tally.agreeing + tally.different + tally.missing, tally.cases);
    assert_eq!(tally.passed(), tally.cases > 0 && lines.is_empty());
}
