//! The threads of a long run.

use std::num::NonZeroUsize;

use crate::output::outcome::Failure;

const MAX_THREADS: usize = 1024;

/// Without a count, there is a thread for each core.
pub fn use_threads(threads: Option<NonZeroUsize>) -> Result<(), Failure> {
    let threads = threads.map_or(0, NonZeroUsize::get);
    if threads > MAX_THREADS {
        return Err(Failure::Usage(format!(
            "--threads must be 1 to {MAX_THREADS}, found {threads}"
        )));
    }
    let started = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
    started.map_err(|error| Failure::Usage(format!("cannot start the threads: {error}")))
}
