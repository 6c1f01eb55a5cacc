//! One input after another, as if they were one.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::sync::{Arc, OnceLock};

use super::burst::Fragments;
use super::decompress::Unzipped;
use super::form::{self, Opened};
use super::frames::Frames;
use super::pcap::Container;
use super::sequence::RawBytes;
use super::text::Text;
use super::{Expect, FaultKind, Found, Input, InputFormat, Place, Queue, Summary, Window};

/// An iterator over all that some inputs hold. Only a failing input gives `Err`, and the next
/// input is read all the same.
pub struct Reader<R> {
    waiting: VecDeque<(Option<Arc<str>>, R)>,
    names_files: bool,
    current: Option<Current<R>>,
    expect: Expect,
    queue: Queue,
    /// A burst may begin in one file and end in the next.
    fragments: Fragments,
}

struct Current<R> {
    name: Option<Arc<str>>,
    source: Source<Unzipped<R>>,
    gzip_damage: Arc<OnceLock<String>>,
}

enum Source<R> {
    Frames(Frames<R>),
    Text(Box<Text<Window<R>>>),
    Raw(RawBytes<R>),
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
        Self { names_files: waiting.len() > 1, waiting, current: None, expect, queue, fragments }
    }

    pub fn summary(&self) -> &Summary {
        &self.queue.summary
    }

    pub fn summary_mut(&mut self) -> &mut Summary {
        &mut self.queue.summary
    }

    fn open(&mut self, name: Option<Arc<str>>, input: R) -> io::Result<()> {
        let Opened { input, format, foreign, damage } = form::open(input)?;
        let file = name.clone().filter(|_| self.names_files);
        self.queue.begin(format, Place { file, ..Place::default() });
        let source = match (foreign, format) {
            (Some(what), _) => {
                self.queue.fault(FaultKind::UnknownFormat, format!("the input is {what}"));
                return Ok(());
            }
            (None, InputFormat::Hex) => Source::Text(Box::new(Text::new(input, self.expect)?)),
            (None, InputFormat::Raw) => Source::Raw(RawBytes::new(input, self.expect)),
            (None, _) => Source::Frames(Frames::new(input, Container::of(format))),
        };
        self.current = Some(Current { name, source, gzip_damage: damage });
        Ok(())
    }

    /// Does a bounded piece of work. False once there is none left.
    fn step(&mut self) -> io::Result<bool> {
        let queue = &mut self.queue;
        let Some(current) = &mut self.current else {
            return match self.waiting.pop_front() {
                Some((name, input)) => {
                    self.open(name.clone(), input).map(|()| true).map_err(|e| naming(name, e))
                }
                None => Ok(self.fragments.abandon_oldest_into(queue)),
            };
        };
        let goes_on = match &mut current.source {
            Source::Frames(source) => source.step(&mut self.fragments, queue),
            Source::Text(source) => source.step(queue),
            Source::Raw(source) => source.step(queue),
        };
        if !matches!(goes_on, Ok(true))
            && let Some(Current { name, gzip_damage, .. }) = self.current.take()
        {
            if let Some(cause) = gzip_damage.get() {
                let cause = format!("the gzip data is damaged or cut short: {cause}");
                queue.fault(FaultKind::BadGzip, cause);
            }
            goes_on.map_err(|error| naming(name, error))?;
        }
        Ok(true)
    }
}

fn naming(name: Option<Arc<str>>, error: io::Error) -> io::Error {
    match name {
        Some(name) => io::Error::new(error.kind(), format!("cannot read {name}: {error}")),
        None => error,
    }
}

impl<R: Read> Iterator for Reader<R> {
    type Item = io::Result<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(found) = self.queue.pop() {
                return Some(Ok(found));
            }
            match self.step() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}
