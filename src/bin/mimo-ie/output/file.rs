//! Files that a command writes. One is replaced only by a complete result.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard};

use same_file::Handle;
use tempfile::TempPath;

use super::outcome::Failure;
use super::{interrupt, lock, stream};

static OWED: AtomicUsize = AtomicUsize::new(0);
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// A file that was asked for. While one exists, a closed standard output does not end the run.
pub struct OutputFile {
    path: PathBuf,
    place: Place,
}

enum Place {
    StandardOutput,
    /// A device, a FIFO or an open descriptor, which cannot be replaced.
    Stream,
    /// A regular file or a free name, with its links followed.
    Regular(PathBuf),
}

impl OutputFile {
    /// Fails now rather than after a long run, and changes nothing yet. `-` is standard output.
    pub fn create(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        let is_dash = path.as_os_str() == "-";
        if !is_dash && inputs.iter().any(|input| is_same_file(input, path)) {
            return Err(Failure::writing(path, "it is an input of this command"));
        }
        let place = match is_dash || path == "/dev/stdout" || is_standard_output(path) {
            true => Place::StandardOutput,
            false => place_of(path).map_err(|error| Failure::writing(path, error))?,
        };
        OWED.fetch_add(usize::from(!matches!(place, Place::StandardOutput)), SeqCst);
        let file = Self { path: path.into(), place };
        if let Place::Regular(target) = &file.place {
            Temporary::create(target).map_err(|error| Failure::writing(path, error))?;
        }
        Ok(file)
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.place, Place::StandardOutput)
    }

    /// Writes all of it at once.
    pub fn write(self, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.draft_of(contents)?.finish()
    }

    /// For files that belong together: draft them all, then finish them all.
    pub fn draft_of(self, contents: impl AsRef<[u8]>) -> Result<Draft, Failure> {
        let mut draft = self.draft()?;
        let written = draft.write_all(contents.as_ref()).and_then(|()| draft.flush());
        written.map_err(Failure::in_draft)?;
        Ok(draft)
    }

    pub fn draft(self) -> Result<Draft, Failure> {
        let opened = match &self.place {
            Place::StandardOutput => Ok((None, None)),
            Place::Stream => File::create(&self.path).map(|file| (Some(file), None)),
            Place::Regular(target) => {
                Temporary::create(target).map(|(file, name)| (Some(file), Some(name)))
            }
        };
        let (file, temporary) = opened.map_err(|error| Failure::writing(&self.path, error))?;
        // The reader of a FIFO must not wait for a buffer to fill.
        let capacity = if temporary.is_some() { 64 << 10 } else { 0 };
        let writer = file.map(|file| BufWriter::with_capacity(capacity, file));
        Ok(Draft { writer, temporary, file: self })
    }
}

impl Drop for OutputFile {
    fn drop(&mut self) {
        OWED.fetch_sub(usize::from(!self.is_standard_output()), SeqCst);
    }
}

fn place_of(path: &Path) -> io::Result<Place> {
    match path.metadata() {
        Ok(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(found) if !found.is_file() => return Ok(Place::Stream),
        // A rename would get round the file's own protection.
        Ok(_) => drop(File::options().write(true).open(path)?),
        Err(error) if error.kind() == ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    let mut target = path.to_owned();
    while let Ok(next) = target.read_link() {
        if target.starts_with("/dev/fd") || target.starts_with("/proc") {
            return Ok(Place::Stream);
        }
        target = folder_of(&target).join(next);
    }
    Ok(Place::Regular(target))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file being written. Unless it is finished, its target stays as it was.
pub struct Draft {
    /// `None` for standard output.
    writer: Option<BufWriter<File>>,
    temporary: Option<Temporary>,
    file: OutputFile,
}

impl Draft {
    fn failure(&self, error: io::Error) -> Failure {
        Failure::sending(&self.file.path, error)
    }

    /// Whether finishing it would take the place of an older file.
    pub fn replaces(&self) -> bool {
        self.temporary.is_some() && self.file.path.exists()
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        self.settle().map_err(|error| self.failure(error))?;
        let (Some(temporary), Place::Regular(target)) = (self.temporary.take(), &self.file.place)
        else {
            return Ok(());
        };
        temporary.replace(target).map_err(|error| self.failure(error))
    }

    /// Leaves the target alone, and gives the result a free name beside it: `a.partial.pcap`.
    pub fn finish_beside(self) -> Result<PathBuf, Failure> {
        let path = &self.file.path;
        let name = |number: u32| {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(if number == 1 { ".partial".into() } else { format!(".partial-{number}") });
            path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
        };
        let free = (1..).map(name).find(|name| name.symlink_metadata().is_err());
        let (mut draft, free) = (self, free.expect("the numbers do not run out"));
        (draft.file.path, draft.file.place) = (free.clone(), Place::Regular(free.clone()));
        draft.finish().map(|()| free)
    }

    /// Some file systems report a full disk only when asked to sync.
    fn settle(&mut self) -> io::Result<()> {
        self.flush()?;
        match &self.writer {
            Some(writer) if self.replaces() => writer.get_ref().sync_data(),
            _ => Ok(()),
        }
    }
}

/// Give its errors to [`Failure::in_draft`].
impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.writer {
            Some(writer) => writer.write_all(bytes).map_err(|error| self.failure(error)),
            None => stream::print(bytes),
        };
        written.map(|()| bytes.len()).map_err(io::Error::other)
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = self.writer.as_mut().map_or(Ok(()), Write::flush);
        flushed.map_err(|error| io::Error::other(self.failure(error)))
    }
}

/// The name of a draft. Dropping it, or a signal, removes the file.
struct Temporary(TempPath);

impl Temporary {
    fn create(target: &Path) -> io::Result<(File, Self)> {
        interrupt::listen();
        let mut drafts = lock(&DRAFTS);
        let old = target.metadata().ok();
        let create_in = |folder: &Path| {
            let mut names = tempfile::Builder::new();
            names.prefix(".mimo-ie-").suffix(".part").make_in(folder, |name| File::create_new(name))
        };
        let draft = match create_in(folder_of(target)) {
            // A file can be writable in a folder that is not.
            Err(_) if old.is_some() && is_locked(folder_of(target)) => {
                create_in(&std::env::temp_dir())
            }
            draft => draft,
        };
        let (file, name) = draft?.into_parts();
        if let Some(old) = old {
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                // Only root may give a file away.
                let _ = fchown(&file, Some(old.uid()), Some(old.gid()))
                    .or_else(|_| fchown(&file, None, Some(old.gid())));
            }
            // Some file systems have no permissions to set.
            let _ = file.set_permissions(old.permissions());
        }
        drafts.push(name.to_path_buf());
        Ok((file, Self(name)))
    }

    fn replace(self, target: &Path) -> io::Result<()> {
        use ErrorKind::{CrossesDevices, PermissionDenied, ResourceBusy};
        let _no_signal_meanwhile = lock(&DRAFTS);
        match fs::rename(&self.0, target) {
            // The name is fixed, as in a locked folder or on a mount, but the contents are not.
            Err(error)
                if [CrossesDevices, PermissionDenied, ResourceBusy].contains(&error.kind()) =>
            {
                io::copy(&mut File::open(&self.0)?, &mut File::create(target)?).map(drop)
            }
            renamed => renamed,
        }
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        let mut drafts = lock(&DRAFTS);
        let _ = fs::remove_file(&self.0);
        drafts.retain(|draft| *draft != *self.0);
    }
}

fn is_locked(folder: &Path) -> bool {
    tempfile::tempfile_in(folder).is_err_and(|error| {
        matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem)
    })
}

/// No draft is made or finished while the result is held.
pub(super) fn remove_drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    let drafts = lock(&DRAFTS);
    drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
    drafts
}

pub(super) fn is_any_owed() -> bool {
    OWED.load(SeqCst) > 0
}

/// Whether standard output goes to this regular file. `-` is standard input.
pub fn is_standard_output(path: &Path) -> bool {
    regular(path).is_some_and(|file| Handle::stdout().is_ok_and(|output| output == file))
}

/// Whether both name one regular file. `-` is standard input.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    regular(one).is_some_and(|one| Some(one) == regular(other))
}

/// Anything else is left unopened, since opening a FIFO can block.
fn regular(path: &Path) -> Option<Handle> {
    let handle = match path.as_os_str() == "-" {
        true => Handle::stdin().ok()?,
        false => path.is_file().then(|| Handle::from_path(path).ok())??,
    };
    handle.as_file().metadata().ok()?.is_file().then_some(handle)
}
