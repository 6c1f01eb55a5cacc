//! SVG plots. Each has its own white background, so that it reads on a dark page too.

mod constellations;
mod curves;

use std::error::Error;

pub use constellations::constellations;
pub use curves::{Curve, Panel, Point, Scale, curves};

use crate::output::file::OutputFile;
use crate::output::outcome::Failure;

impl OutputFile {
    pub fn write_plot(self, svg: Result<String, Box<dyn Error>>) -> Result<(), Failure> {
        self.write(svg.map_err(|error| Failure::Usage(format!("cannot draw the plot: {error}")))?)
    }
}
