//! Keeps a command from writing over a file that it reads.

use std::path::Path;

use crate::outcome::Failure;

pub fn check_is_no_input(output: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let Some(written) = identity(output) else { return Ok(()) };
    let is_written = |input: &Path| {
        let input = if input.as_os_str() == "-" { Path::new("/dev/stdin") } else { input };
        identity(input).as_ref() == Some(&written)
    };
    match inputs.iter().any(|input| is_written(input)) {
        true => Err(Failure::writing(output, "it is an input of this command")),
        false => Ok(()),
    }
}

/// The same for all names of one regular file.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().filter(|file| file.is_file()).map(|file| (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<std::path::PathBuf> {
    path.canonicalize().ok()
}
