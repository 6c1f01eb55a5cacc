//! Received constellations as SVG, a panel for each stream.

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;
use wimax_mimo_ie::link::StreamReport;
use wimax_mimo_ie::phy::{Bits, Complex, qam};

const PANEL_PIXELS: u32 = 420;
const TITLE_PIXELS: u32 = 32;
/// More would only make the file large.
const MAX_POINTS: usize = 3000;
const RECEIVED: RGBColor = RGBColor(31, 119, 180);
const IDEAL: RGBColor = RGBColor(214, 39, 40);

pub fn constellations(title: &str, streams: &[StreamReport]) -> Result<String, Box<dyn Error>> {
    let (rows, columns) = (streams.len().div_ceil(2), streams.len().min(2));
    let size = (columns as u32 * PANEL_PIXELS, rows as u32 * PANEL_PIXELS + TITLE_PIXELS);
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        let panels = page.titled(title, ("sans-serif", 18))?.split_evenly((rows, columns));
        for (number, (panel, stream)) in (1..).zip(panels.iter().zip(streams)) {
            draw_stream(panel, number, stream)?;
        }
        page.present()?;
    }
    Ok(svg)
}

fn draw_stream(
    panel: &DrawingArea<SVGBackend<'_>, Shift>,
    number: usize,
    stream: &StreamReport,
) -> Result<(), Box<dyn Error>> {
    let shown = &stream.symbols[..stream.symbols.len().min(MAX_POINTS)];
    let mut caption =
        format!("Stream {number}: {}, EVM {:.1} %", stream.modulation, stream.evm * 100.0);
    if shown.len() < stream.symbols.len() {
        caption += &format!(", first {MAX_POINTS} symbols");
    }
    // The axes grow with the noise, so that no point falls outside them.
    let reach =
        shown.iter().flat_map(|symbol| [symbol.re.abs(), symbol.im.abs()]).fold(1.4, f64::max)
            * 1.05;

    let mut chart = ChartBuilder::on(panel)
        .caption(caption, ("sans-serif", 16))
        .margin(12)
        .x_label_area_size(36)
        .y_label_area_size(52)
        .build_cartesian_2d(-reach..reach, -reach..reach)?;
    chart
        .configure_mesh()
        .x_desc("I")
        .y_desc("Q")
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.08))
        .draw()?;
    chart.draw_series(
        shown.iter().map(|point| Circle::new((point.re, point.im), 2, RECEIVED.mix(0.45).filled())),
    )?;
    chart.draw_series(
        ideal_points(stream)?.iter().map(|point| Cross::new((point.re, point.im), 3, IDEAL)),
    )?;
    Ok(())
}

fn ideal_points(stream: &StreamReport) -> Result<Vec<Complex>, Box<dyn Error>> {
    let width = stream.modulation.bits_per_symbol();
    let labels =
        (0..1 << width).flat_map(|label: u8| (0..width).map(move |bit| label >> bit & 1 == 1));
    Ok(qam::map(&labels.collect::<Bits>(), stream.modulation)?)
}
