//! The frames of a capture, a step at a time.

use std::io::{self, Read};

use super::burst::{self, Cargo, Fragments};
use super::pcap::{Container, Frame, Next};
use super::{FaultKind, Queue, Window};

pub struct Frames<R> {
    input: Window<R>,
    /// `None` once no further frame can be read.
    container: Option<Container>,
    data: Vec<u8>,
}

impl<R: Read> Frames<R> {
    pub fn new(input: Window<R>, container: Option<Container>) -> Self {
        Self { input, container, data: Vec::new() }
    }

    pub fn step(&mut self, fragments: &mut Fragments, queue: &mut Queue) -> io::Result<bool> {
        queue.place.time = None;
        let Some(container) = &mut self.container else { return Ok(false) };
        let next = container.next(&mut self.input, &mut self.data)?;
        queue.place.frame += 1;
        match next {
            Next::Frame(_) | Next::BadFrame(_) => queue.summary.frames += 1,
            _ => self.container = None,
        }
        match next {
            Next::Frame(frame) => self.unload(frame, fragments, queue),
            Next::BadFrame(cause) => queue.fault(FaultKind::BadFrame, cause),
            Next::CutFrame(frame) => {
                queue.summary.frames += 1;
                queue.is_cut = true;
                self.unload(frame, fragments, queue);
                queue.is_cut = false;
                let found = self.data.len();
                queue.fault(
                    FaultKind::Truncated,
                    format!("the file ends {found} bytes into this frame"),
                );
            }
            Next::Cut(part) => {
                queue.fault(FaultKind::Truncated, format!("the file ends inside {part}"))
            }
            Next::Broken(cause) => {
                queue.fault(
                    FaultKind::BadCapture,
                    format!("{cause}, so no later frame can be found"),
                );
            }
            Next::End => {}
        }
        Ok(true)
    }

    fn unload(
        &mut self,
        Frame { link_type, time }: Frame,
        fragments: &mut Fragments,
        queue: &mut Queue,
    ) {
        queue.place.time = time;
        let number = queue.place.frame;
        let take = &mut |cargo: Cargo| queue.cargo(cargo);
        burst::unload(link_type, &self.data, number, fragments, take);
    }
}
