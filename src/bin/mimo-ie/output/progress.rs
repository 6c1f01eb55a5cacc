//! A progress bar for long runs.

use std::fmt::Display;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::output::outcome::Failure;
use crate::output::stream::{flush, print_json};

/// Shows on standard error if that is a terminal, and is wiped when dropped.
pub struct Progress(ProgressBar);

impl Progress {
    /// Without a total it only spins.
    pub fn new(total: Option<u64>) -> Self {
        let (bar, template) = match total {
            Some(total) => (ProgressBar::new(total), "{elapsed_precise} [{bar:24}] {wide_msg}"),
            None => (ProgressBar::no_length(), "{elapsed_precise} {spinner} {wide_msg}"),
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        Self(bar.with_style(style.progress_chars("=> ")).with_finish(ProgressFinish::AndClear))
    }

    pub fn set(&self, position: u64, message: impl Display) {
        if !self.0.is_hidden() {
            self.0.set_message(message.to_string());
            self.0.set_position(position);
        }
    }

    /// Prints a line to standard output, above the bar.
    pub fn print_json(&self, value: &impl Serialize) -> Result<(), Failure> {
        self.0.suspend(|| print_json(value, false).and_then(|()| flush()))
    }
}
