//! Ctrl-C, and the other signals that ask a process to end.
//!
//! The drafts of files are removed, and the process then dies of the signal, so that a shell's loop
//! around it stops too.

use std::io::{self, Cursor, Read};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

static DEFERRED: AtomicBool = AtomicBool::new(false);
/// Zero until one comes.
static SIGNAL: AtomicI32 = AtomicI32::new(0);

/// Makes Ctrl-C fail the next read of a [watched](super::stream::watch) input, even one that is
/// blocked, so that the command can print a summary. Call it before the input is opened.
pub fn defer() {
    DEFERRED.store(true, SeqCst);
    listen();
}

pub(super) fn is_deferred() -> bool {
    DEFERRED.load(SeqCst)
}

pub fn has_come() -> bool {
    SIGNAL.load(SeqCst) != 0
}

pub(super) fn listen() {
    static ONCE: Once = Once::new();
    ONCE.call_once(spawn_listener);
}

#[cfg(unix)]
fn spawn_listener() {
    use std::io::IsTerminal;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    /// For a command that is stuck in a write, and so never comes to its next read.
    const PATIENCE: Duration = Duration::from_secs(2);

    // Under `nohup` there is no terminal, and SIGHUP must stay ignored.
    let hangup = io::stderr().is_terminal().then_some(SIGHUP);
    let wanted = [SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hangup);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    thread::spawn(move || {
        // Once SIGXFSZ is caught, a write past the file size limit fails like any other.
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            SIGNAL.store(signal, SeqCst);
            if is_deferred() {
                thread::sleep(PATIENCE);
            }
            obey();
        }
    });
}

#[cfg(not(unix))]
fn spawn_listener() {}

/// Ends the process if a signal has come.
pub(super) fn obey() {
    if has_come() {
        let _no_new_drafts = super::file::remove_drafts();
        #[cfg(unix)]
        let _ = signal_hook::low_level::emulate_default_handler(SIGNAL.load(SeqCst));
    }
}

/// Reads on a thread of its own, because a signal does not end a blocked read.
pub(super) struct Relay {
    chunks: Receiver<io::Result<Vec<u8>>>,
    chunk: Cursor<Vec<u8>>,
}

impl Relay {
    pub fn new(mut input: impl Read + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::sync_channel(4);
        thread::spawn(move || {
            let mut buffer = vec![0; 64 << 10];
            loop {
                let chunk = match input.read(&mut buffer) {
                    Ok(0) => break,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read.map(|count| buffer[..count].to_vec()),
                };
                let is_last = chunk.is_err();
                if sender.send(chunk).is_err() || is_last {
                    break;
                }
            }
        });
        Self { chunks, chunk: Cursor::default() }
    }
}

impl Read for Relay {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.chunk.position() == self.chunk.get_ref().len() as u64 {
            match self.chunks.recv_timeout(Duration::from_millis(50)) {
                Ok(chunk) => self.chunk = Cursor::new(chunk?),
                Err(_) if has_come() => return Err(io::Error::other("interrupted")),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        self.chunk.read(buffer)
    }
}
