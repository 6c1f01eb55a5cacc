//! SVG plots. Each has its own white background, so that it reads on a dark page too.

mod constellations;
mod curves;

use std::error::Error;
use std::fs::{self, OpenOptions};
use std::path::{Path, PathBuf};

pub use constellations::constellations;
pub use curves::{Curve, Panel, Point, Scale, curves};

use crate::output::file::check_is_no_input;
use crate::output::outcome::Failure;

/// Where a plot will go.
pub struct PlotFile(PathBuf);

impl PlotFile {
    /// Fails now rather than after a long run. It leaves the file as it is.
    pub fn create(path: &Path, inputs: &[&Path]) -> Result<Self, Failure> {
        check_is_no_input(path, inputs)?;
        let probe = match path.symlink_metadata() {
            Ok(_) => OpenOptions::new().append(true).create(true).open(path).map(drop),
            Err(_) => fs::File::create_new(path).and_then(|_| fs::remove_file(path)),
        };
        probe.map_err(|error| Failure::writing(path, error))?;
        Ok(Self(path.into()))
    }

    pub fn write(&self, svg: Result<String, Box<dyn Error>>) -> Result<(), Failure> {
        let written = svg.and_then(|svg| Ok(fs::write(&self.0, svg)?));
        written.map_err(|error| Failure::writing(&self.0, error))
    }
}
