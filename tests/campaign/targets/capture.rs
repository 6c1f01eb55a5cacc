//! Any file, read as `dump` and as `pack` read it: each message that comes out, sound or not,
//! survives the way through JSON, and it does not matter in what pieces the file arrives.

use std::io::{self, Read};

use wimax_mimo_ie::Layout;
use wimax_mimo_ie::capture::{
    DumpOptions, JsonMessages, MessageRecord, MessageRecords, Messages, PackOptions,
};
use wimax_mimo_ie::map::Message;

/// Compression, and a dump's `*` line, can stand for any number of messages.
const MAX_MESSAGES: usize = 8;

pub fn run(file: &[u8]) {
    // The size picks the options, so that any capture is a seed as it is.
    let mut options = DumpOptions::default();
    options.lenient = !file.len().is_multiple_of(2);
    if file.len().is_multiple_of(5) {
        options.state.layout = Layout::Baseline;
    }
    let records = dump(file, options);
    are_the_same_from_a_slow_pipe(&records, file, options);
    sound_messages_parse(file);
    // JSON records bring states of their own, which need not follow from one another as the
    // states of one run of `pack` do. Each must then give its bytes back alone.
    // Compressed JSON shows no brace, but is not ASCII.
    let is_text = records.iter().any(|record| record.line.is_some());
    if is_text && (file.contains(&b'{') || !file.is_ascii()) {
        records.chunks(1).for_each(pack_to_their_hex);
    } else {
        pack_to_their_hex(&records);
    }

    let mut pack_options = PackOptions::default();
    pack_options.lenient = options.lenient;
    for packed in JsonMessages::new(file, pack_options).unwrap().take(MAX_MESSAGES).flatten() {
        pack_to_their_hex(&dump(hex::encode(packed.bytes).as_bytes(), options));
    }
}

fn dump(file: &[u8], options: DumpOptions) -> Vec<MessageRecord> {
    let mut reader = MessageRecords::new(file, options).unwrap();
    let records: Vec<_> = reader.by_ref().take(MAX_MESSAGES).map(Result::unwrap).collect();

    let mut errors = 0;
    for shown in records.iter().flat_map(MessageRecord::mimo_records) {
        serde_json::to_writer(io::sink(), &shown).unwrap();
        let error = shown.ie.map_or(&shown.message.error, |ie| &ie.error);
        assert_ne!(shown.ie.is_some_and(|ie| ie.mimo.is_some()), error.is_some());
        errors += u64::from(error.is_some());
    }
    if records.len() < MAX_MESSAGES {
        assert_eq!(reader.summary().errors, errors, "{}", reader.summary());
    }
    records
}

fn are_the_same_from_a_slow_pipe(records: &[MessageRecord], file: &[u8], options: DumpOptions) {
    let again = MessageRecords::new(SlowPipe(file), options).unwrap().take(MAX_MESSAGES);
    assert_eq!(again.map(Result::unwrap).collect::<Vec<_>>(), records);
}

fn sound_messages_parse(file: &[u8]) {
    for captured in Messages::new(file).unwrap().take(MAX_MESSAGES).map(Result::unwrap) {
        if captured.error.is_none() {
            assert_eq!(Message::parse(&captured.bytes).unwrap().as_bytes(), captured.bytes);
        }
    }
}

fn pack_to_their_hex(records: &[MessageRecord]) {
    let records: Vec<_> = records.iter().filter(|record| !record.hex.is_empty()).collect();
    let lines = records.iter().map(|record| serde_json::to_string(record).unwrap() + "\n");
    let json: String = lines.collect();
    let packed = JsonMessages::new(json.as_bytes(), PackOptions::default()).unwrap();
    let packed: Vec<_> = packed.map(|packed| hex::encode(packed.unwrap().bytes)).collect();
    assert_eq!(packed, records.iter().map(|record| &*record.hex).collect::<Vec<_>>());
}

pub struct SlowPipe<'a>(pub &'a [u8]);

impl Read for SlowPipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(1 + self.0.len() % 23);
        self.0.read(&mut buffer[..most])
    }
}
