//! Where bytes come from.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

/// A source of bytes, with the name by which records and errors call it.
pub struct Input {
    name: String,
    bytes: Bytes,
}

enum Bytes {
    /// A ring buffer of captures can have more files than a process may hold open.
    Unopened(PathBuf),
    Open(Box<dyn Read + Send>),
}

impl Input {
    /// A file, which is opened when its turn comes.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { name: path.display().to_string(), bytes: Bytes::Unopened(path) }
    }

    /// Any other source, such as standard input or bytes in memory.
    pub fn new(name: impl Into<String>, bytes: impl Read + Send + 'static) -> Self {
        Self { name: name.into(), bytes: Bytes::Open(Box::new(bytes)) }
    }

    /// The file's path, or the name given.
    pub fn name(&self) -> &str {
        &self.name
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match &mut self.bytes {
                Bytes::Open(bytes) => return bytes.read(buffer),
                Bytes::Unopened(path) => self.bytes = Bytes::Open(Box::new(File::open(path)?)),
            }
        }
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}
