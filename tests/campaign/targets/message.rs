//! Any bytes as a HARQ-MAP message: what the walk reads is written back to the same bytes, and the
//! trace shows each bit once.

use wimax_mimo_ie::Layout;
use wimax_mimo_ie::map::{CompactIe, Connections, Message, State, Writer, seal};

const HEADER_BITS: usize = 20;

pub fn run(input: &[u8]) {
    let message = match Message::parse_lenient(input) {
        Ok(message) => message,
        Err(error) => return assert_eq!(Message::parse(input), Err(error)),
    };
    assert!(input.starts_with(message.as_bytes()));
    assert_eq!(Message::parse(input), message.check_crc().map(|()| message));

    for layout in [Layout::Abl, Layout::Baseline] {
        let mut state = State::default();
        state.layout = layout;
        trace_shows_each_bit_once(&message, state);
        // A message that follows itself starts from the state that it has set.
        let after = is_written_back(&message, state);
        if after != state {
            is_written_back(&message, after);
        }
    }
}

/// Returns the state after the message.
fn is_written_back(message: &Message<'_>, before: State) -> State {
    let (mut read_state, mut written_state) = (before, before);
    let mut buffer = [0xa5; Message::MAX_BYTES];
    let mut writer = Writer::new(&mut buffer, &mut written_state);
    let (mut connections, mut position) = (Connections::<2>::new(), HEADER_BITS);

    let mut walk = message.walk(&mut read_state);
    for entry in walk.by_ref().flatten() {
        assert_eq!(entry.bit_offset, position);
        position += entry.bit_len;
        writer.push(&entry.ie).unwrap();
        if let CompactIe::Mimo(ie) = entry.ie
            && connections.resolve(entry.rcid, &ie).is_ok()
            && let (Some(rcid), Some(mode)) = (entry.rcid, ie.mode().change())
        {
            assert_eq!(connections.mode(rcid), Some(mode));
        }
    }
    let unread: Vec<_> = walk.unread_nibbles().collect();
    let written = writer.finish_with(message.header(), walk.unread_ies(), &unread).unwrap();
    drop(walk);

    let mut expected = message.as_bytes().to_vec();
    seal(&mut expected).unwrap();
    assert_eq!(written, expected);
    let crc_is_good = expected == message.as_bytes();
    assert_eq!(message.check_crc().is_ok(), crc_is_good);
    assert_eq!(read_state, if crc_is_good { written_state } else { before });
    read_state
}

fn trace_shows_each_bit_once(message: &Message<'_>, state: State) {
    let bytes = message.as_bytes();
    let mut position = 0;
    message.trace(state, |read| {
        assert_eq!(read.bit_offset, position);
        position += usize::from(read.width);
        let bits = (read.bit_offset..position).map(|at| bytes[at / 8] >> (7 - at % 8) & 1);
        assert_eq!(read.value, bits.fold(0, |value, bit| value << 1 | u32::from(bit)));
    });
    assert_eq!(position, bytes.len() * 8);
}
