//! The bytes of each message, without a look at its IEs.

use std::io::{self, Read};
use std::time::Duration;

use super::RecordError;
use crate::input::{Content, Expect, Fault, FaultKind, Found, Reader, Summary};

/// A HARQ-MAP message, or the loss of one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Captured {
    /// The frame that completes it, from 1. Outside a capture, its own number.
    pub frame: u64,
    /// That frame's time since 1970.
    pub time: Option<Duration>,
    /// The line in which it starts, if it came as hex.
    pub line: Option<usize>,
    /// The message. With an error, what there is of it, which may be nothing.
    pub bytes: Vec<u8>,
    /// Without one, [`Message::parse`](crate::map::Message::parse) accepts the bytes.
    pub error: Option<RecordError>,
}

/// An iterator over the HARQ-MAP messages of a capture, of text or of raw bytes, any of them
/// perhaps compressed. It tells these apart by itself.
///
/// It takes a few MiB whatever the input, and gives each message as soon as it has arrived. Damage
/// gives an item with an error, and reading goes on. Only a failing reader gives `Err`.
///
/// ```
/// use wimax_mimo_ie::capture::{Messages, PcapWriter};
/// use wimax_mimo_ie::map::seal;
///
/// let mut message = [0; 7];
/// seal(&mut message)?;
/// let mut writer = PcapWriter::new(Vec::new())?;
/// writer.write(&message, None)?;
/// writer.write(&message[..5], None)?;
/// let file = writer.into_inner();
///
/// let found: Vec<_> = Messages::new(&file[..])?.collect::<Result<_, _>>()?;
/// assert_eq!(found[0].bytes, message);
/// assert_eq!((found[1].frame, found[1].error.as_ref().unwrap().code), (2, "truncated"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Messages<R>(Reader<R>);

impl<R: Read> Messages<R> {
    /// Reads the first bytes of `input`, to learn its format.
    pub fn new(input: R) -> io::Result<Self> {
        Reader::new(input, Expect::Messages).map(Self)
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        self.0.summary()
    }
}

impl<R: Read> Iterator for Messages<R> {
    type Item = io::Result<Captured>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Found { place, content, .. } = match self.0.next()? {
                Ok(found) => found,
                Err(error) => return Some(Err(error)),
            };
            let mut refuse = |kind, cause: &str| {
                self.0.summary_mut().errors += 1;
                (Vec::new(), Some(Fault::Input(kind, cause.to_owned())))
            };
            let (bytes, fault) = match content {
                Content::Message(bytes) => (bytes, None),
                Content::Lost(bytes, fault) => (bytes, Some(fault)),
                Content::BadText(_, fault) => (Vec::new(), Some(fault)),
                Content::Ies { ends: false, .. } => continue,
                Content::Ies { .. } => refuse(FaultKind::BareIe, super::NOT_A_MESSAGE),
                Content::Json(_) => refuse(FaultKind::BadHex, "expected hex, found JSON"),
            };
            let (frame, time, line) = (place.frame, place.time, place.line);
            let error = fault.map(RecordError::of_fault);
            return Some(Ok(Captured { frame, time, line, bytes, error }));
        }
    }
}
