//! One input after another, as if they were one.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::Arc;

use super::burst::Fragments;
use super::decompress::Decompressed;
use super::form::{Form, TextPart};
use super::pcap::Capture;
use super::sequence::Sequence;
use super::text::Text;
use super::{Expect, FaultKind, Found, Input, InputFormat, Lookahead, Place, Queue, Summary};

/// An iterator over all that some inputs hold. Only a failing input gives `Err`, and the next
/// input is read all the same.
pub struct Reader<R> {
    waiting: VecDeque<(Option<Arc<str>>, R)>,
    names_files: bool,
    /// Of the input that is being read.
    name: Option<Arc<str>>,
    source: Option<Source<Decompressed<R>>>,
    expect: Expect,
    queue: Queue,
    /// A burst may begin in one file and end in the next.
    fragments: Fragments,
}

enum Source<R> {
    Capture(Capture, Lookahead<R>),
    Raw(Sequence, Lookahead<R>),
    Text(Box<Text<TextPart<R>>>),
}

impl Reader<Input> {
    pub fn of_all(inputs: impl IntoIterator<Item = Input>, expect: Expect) -> Self {
        let named = inputs.into_iter().map(|input| (Some(input.name().into()), input));
        Self::waiting_for(named.collect(), expect)
    }
}

impl<R: Read> Reader<R> {
    /// Reads the first bytes of `input`, to learn its form.
    pub fn new(input: R, expect: Expect) -> io::Result<Self> {
        let mut reader = Self::waiting_for(VecDeque::new(), expect);
        reader.open(None, input).map(|()| reader)
    }

    fn waiting_for(waiting: VecDeque<(Option<Arc<str>>, R)>, expect: Expect) -> Self {
        let (queue, fragments) = (Queue::new(InputFormat::Hex), Fragments::default());
        let names_files = waiting.len() > 1;
        Self { names_files, waiting, name: None, source: None, expect, queue, fragments }
    }

    pub fn summary(&self) -> &Summary {
        &self.queue.summary
    }

    pub fn summary_mut(&mut self) -> &mut Summary {
        &mut self.queue.summary
    }

    fn open(&mut self, name: Option<Arc<str>>, input: R) -> io::Result<()> {
        self.queue.place =
            Place { file: name.clone().filter(|_| self.names_files), ..Place::default() };
        self.name = name;
        let mut input = Lookahead::new(Decompressed::new(input));
        let form = Form::of(&mut input, &mut self.queue)?;
        if let Form::Capture(_, offset) = form {
            input.pass(offset, &mut Vec::new(), 0)?;
        }
        self.begin(form, input)
    }

    fn begin(&mut self, form: Form, input: Lookahead<Decompressed<R>>) -> io::Result<()> {
        let queue = &mut self.queue;
        queue.summary.format = form.format();
        self.source = match form {
            Form::Capture(format, offset) => {
                queue.place.frame = 0;
                if offset > 0 {
                    let cause = format!(
                        "a {format} header follows {offset} bytes of text or other data, which Wireshark will refuse; \
                         cut them off with `tail -c +{}`",
                        offset + 1
                    );
                    queue.fault_before_frame(FaultKind::BadCapture, cause);
                }
                Some(Source::Capture(Capture::new(format), input))
            }
            Form::Text | Form::Utf16 => {
                let part = TextPart::new(input, matches!(form, Form::Text));
                Some(Source::Text(Box::new(Text::new(part, self.expect)?)))
            }
            Form::Raw => Some(Source::Raw(Sequence::new(self.expect), input)),
            Form::RawAfterText => Some(Source::Raw(Sequence::search_only(), input)),
            Form::Foreign(foreign) => {
                queue.fault(FaultKind::UnknownFormat, format!("the input is {}", foreign.what));
                foreign.is_searchable.then(|| Source::Raw(Sequence::search_only(), input))
            }
        };
        Ok(())
    }

    fn close(&mut self, source: Source<Decompressed<R>>) -> io::Result<()> {
        let input = match source {
            Source::Capture(_, input) | Source::Raw(_, input) => input,
            Source::Text(text) => {
                let part = text.close(|part| part.sequel().is_some(), &mut self.queue);
                self.queue.place.line = None;
                match part.sequel() {
                    Some(form) => return self.begin(form, part.input),
                    None => part.input,
                }
            }
        };
        if let Some((kind, cause)) = input.get_ref().damage() {
            self.queue.fault_before_frame(kind, cause);
        }
        Ok(())
    }

    /// Does a bounded piece of work. False once there is none left.
    fn step(&mut self) -> io::Result<bool> {
        let queue = &mut self.queue;
        let goes_on = match &mut self.source {
            Some(Source::Capture(capture, input)) => {
                capture.step(input, &mut self.fragments, queue)
            }
            Some(Source::Raw(sequence, input)) => sequence.read(input, queue),
            Some(Source::Text(text)) => text.step(&mut self.fragments, queue),
            None => {
                return match self.waiting.pop_front() {
                    Some((name, input)) => self.open(name, input).map(|()| true),
                    None => Ok(self.fragments.give_up_oldest(queue)),
                };
            }
        };
        if !matches!(goes_on, Ok(true))
            && let Some(source) = self.source.take()
        {
            goes_on?;
            self.close(source)?;
        }
        Ok(true)
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(found) = self.queue.pop() {
                return Some(Ok(found));
            }
            match (self.step(), &self.name) {
                (Ok(true), _) => {}
                (Ok(false), _) => return None,
                (Err(error), None) => return Some(Err(error)),
                (Err(error), Some(name)) => {
                    return Some(Err(io::Error::new(
                        error.kind(),
                        format!("cannot read {name}: {error}"),
                    )));
                }
            }
        }
    }
}
