//! Keeps a command from writing over a file that it reads.

use std::path::Path;

use crate::output::outcome::Failure;

pub fn check_is_no_input(output: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    match inputs.iter().any(|input| is_same_file(input, output)) {
        true => Err(Failure::writing(output, "it is an input of this command")),
        false => Ok(()),
    }
}

pub fn is_standard_output(path: &Path) -> bool {
    is_same_file(path, Path::new("/dev/stdout"))
}

/// Whether both name one regular file. `-` is standard input.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let [one, other] = [one, other]
        .map(|path| identity(if path.as_os_str() == "-" { Path::new("/dev/stdin") } else { path }));
    one.is_some() && one == other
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
