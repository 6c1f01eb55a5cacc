//! From any input to the bytes of its HARQ-MAP messages.

mod burst;
mod queue;
mod sources;

use std::io::{self, Read};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use self::queue::Queue;
use self::sources::{Frames, HexLines, RawBytes};
use super::file::{self, Container, Opened, Unzipped, Window};
use super::{InputFormat, RecordError, Summary};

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

/// An iterator over the HARQ-MAP messages of a capture, of hex text or of raw bytes, any of them
/// perhaps in gzip. It tells these apart by itself.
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
pub struct Messages<R> {
    /// `None` after the end.
    source: Option<Source<Unzipped<R>>>,
    queue: Queue,
    gzip_damage: Arc<OnceLock<String>>,
}

enum Source<R> {
    Frames(Frames<R>),
    Hex(Box<HexLines<Window<R>>>),
    Raw(RawBytes<R>),
}

impl<R: Read> Messages<R> {
    /// Reads the first bytes of `input`, to learn its format.
    pub fn new(input: R) -> io::Result<Self> {
        let Opened { input, format, foreign, damage } = file::open(input)?;
        let mut queue = Queue::new(format);
        let source = match (foreign, format) {
            (Some(what), _) => {
                queue.fault("unknown_format", format!("the input is {what}"));
                None
            }
            (None, InputFormat::Hex) => Some(Source::Hex(Box::new(HexLines::new(input)?))),
            (None, InputFormat::Raw) => Some(Source::Raw(RawBytes::new(input))),
            (None, _) => Some(Source::Frames(Frames::new(input, Container::of(format)))),
        };
        Ok(Self { source, queue, gzip_damage: damage })
    }

    /// What has been read so far.
    pub fn summary(&self) -> &Summary {
        &self.queue.summary
    }

    pub(super) fn summary_mut(&mut self) -> &mut Summary {
        &mut self.queue.summary
    }
}

impl<R: Read> Iterator for Messages<R> {
    type Item = io::Result<Captured>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(captured) = self.queue.pop() {
                return Some(Ok(captured));
            }
            let goes_on = match self.source.as_mut()? {
                Source::Frames(source) => source.step(&mut self.queue),
                Source::Hex(source) => source.step(&mut self.queue),
                Source::Raw(source) => source.step(&mut self.queue),
            };
            if !matches!(goes_on, Ok(true)) {
                self.source = None;
                if let Some(cause) = self.gzip_damage.get() {
                    let cause = format!("the gzip data is damaged or cut short: {cause}");
                    self.queue.fault("bad_gzip", cause);
                }
            }
            if let Err(error) = goes_on {
                return Some(Err(error));
            }
        }
    }
}
