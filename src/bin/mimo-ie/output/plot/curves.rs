//! Curves with confidence intervals, in panels that each have a legend below them.

use std::error::Error;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

/// The Okabe-Ito palette, which stays distinct with any kind of colour blindness.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(128, 128, 128),
];
const FONT: &str = "sans-serif";

// Sizes are in pixels.
const LONE_PANEL_WIDTH: usize = 720;
const PANEL_WIDTH: usize = 480;
const CHART_HEIGHT: usize = 380;
const TITLE_HEIGHT: usize = 32;
const LEGEND_MARGIN: usize = 30;
const LEGEND_ROW: usize = 19;
const LEGEND_LINE: i32 = 26;
const CHARACTER_WIDTH: usize = 7;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn Error>>;
type Pixel = (i32, i32);

pub struct Panel {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub scale: Scale,
    pub curves: Vec<Curve>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    /// A point at 0 shows as a triangle at the top of its interval.
    Log,
    Linear,
}

pub struct Curve {
    /// Empty for no entry in the legend.
    pub name: String,
    /// From 0. There are eight.
    pub colour: usize,
    pub dashed: bool,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub low: f64,
    pub high: f64,
}

/// Panels go two abreast, or three if that fills every row and two would not.
pub fn curves(title: &str, panels: &[Panel]) -> Result<String, Box<dyn Error>> {
    let (columns, width) = match panels.len() {
        0 | 1 => (1, LONE_PANEL_WIDTH),
        3 | 9 => (3, PANEL_WIDTH),
        _ => (2, PANEL_WIDTH),
    };
    let rows = panels.len().div_ceil(columns).max(1);
    let legend_rows = panels.iter().map(|panel| panel.legend_shape(width).0).max().unwrap_or(0);
    let height = CHART_HEIGHT + legend_rows * LEGEND_ROW + LEGEND_ROW / 2;
    let size = ((columns * width) as u32, (TITLE_HEIGHT + rows * height) as u32);

    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        let areas =
            page.margin(6, 0, 0, 0).titled(title, (FONT, 21))?.split_evenly((rows, columns));
        for (area, panel) in areas.iter().zip(panels) {
            let (chart, legend) = area.split_vertically(CHART_HEIGHT as u32);
            panel.draw_chart(&page, &chart)?;
            panel.draw_legend(&legend, panel.legend_shape(width))?;
        }
        page.present()?;
    }
    Ok(svg)
}

impl Panel {
    /// A logarithmic axis is a linear one of exponents, which saves compiling a second chart.
    fn draw_chart(&self, page: &Area<'_>, area: &Area<'_>) -> Drawn {
        let (xs, ys) = self.ranges();
        let mut chart = ChartBuilder::on(area)
            .caption(&self.title, (FONT, 17))
            .margin(8)
            .margin_right(20)
            .x_label_area_size(42)
            .y_label_area_size(60)
            .build_cartesian_2d(xs.clone(), ys.clone())?;
        let is_log = self.scale == Scale::Log;
        let y_label = |&y: &f64| if is_log { power_of_ten(y) } else { decimal(&y) };
        chart
            .configure_mesh()
            .x_desc(&self.x_label)
            .y_desc(&self.y_label)
            .x_label_formatter(&decimal)
            .y_label_formatter(&y_label)
            .y_labels(if is_log { (ys.end - ys.start) as usize + 1 } else { 10 })
            .label_style((FONT, 15))
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.14))
            .draw()?;
        if is_log {
            for decade in ys.start as i32..ys.end as i32 {
                for y in [2.0, 5.0].map(|step: f64| f64::from(decade) + step.log10()) {
                    let ends = [xs.start, xs.end].map(|x| chart.backend_coord(&(x, y)));
                    page.draw(&PathElement::new(ends, BLACK.mix(0.05)))?;
                }
            }
        }

        let pixel = |x, y| chart.backend_coord(&(x, self.height(y).clamp(ys.start, ys.end)));
        let mut has_bounds = false;
        for curve in &self.curves {
            let shown = curve.points.iter().filter(|point| self.height(point.y).is_finite());
            curve.draw_line(page, shown.map(|point| pixel(point.x, point.y)).collect())?;
            for &Point { x, y, low, high } in &curve.points {
                let (bottom, top) = (pixel(x, low), pixel(x, high));
                if self.height(y).is_finite() {
                    curve.draw_interval(page, bottom, top)?;
                    curve.draw_marker(page, pixel(x, y))?;
                } else if self.height(high).is_finite() {
                    draw_bound(page, top, curve.colour())?;
                    has_bounds = true;
                }
            }
        }
        if has_bounds {
            let (x, y) = (area.dim_in_pixel().0 as i32 - 110, CHART_HEIGHT as i32 - 20);
            draw_bound(area, (x, y + 1), BLACK)?;
            area.draw_text("upper bound", &(FONT, 15).into(), (x + 10, y))?;
        }
        Ok(())
    }

    fn height(&self, y: f64) -> f64 {
        if self.scale == Scale::Log { y.log10() } else { y }
    }

    fn ranges(&self) -> (Range<f64>, Range<f64>) {
        let points = self.curves.iter().flat_map(|curve| &curve.points);
        let xs = span(points.clone().map(|point| point.x));
        let ys = span(points.flat_map(|point| [point.y, point.high]).map(|y| self.height(y)));
        let ys = match self.scale {
            Scale::Log => ys.start.floor().min(ys.end.ceil() - 1.0)..ys.end.ceil(),
            Scale::Linear => ys.start.min(0.0)..padded(ys).end,
        };
        (padded(xs), ys)
    }

    fn named_curves(&self) -> impl Iterator<Item = &Curve> {
        self.curves.iter().filter(|curve| !curve.name.is_empty())
    }

    /// The legend's rows, and the width of its columns.
    fn legend_shape(&self, width: usize) -> (usize, usize) {
        let longest = self.named_curves().map(|curve| curve.name.chars().count()).max();
        let column = longest.unwrap_or(0) * CHARACTER_WIDTH + LEGEND_LINE as usize + 16;
        let columns = ((width - LEGEND_MARGIN) / column).max(1);
        (self.named_curves().count().div_ceil(columns), column)
    }

    fn draw_legend(&self, area: &Area<'_>, (rows, column): (usize, usize)) -> Drawn {
        for (index, curve) in self.named_curves().enumerate() {
            let x = (LEGEND_MARGIN + index / rows * column) as i32;
            let y = (index % rows * LEGEND_ROW + LEGEND_ROW / 2) as i32;
            curve.draw_line(area, vec![(x, y), (x + LEGEND_LINE, y)])?;
            curve.draw_marker(area, (x + LEGEND_LINE / 2, y))?;
            area.draw_text(&curve.name, &(FONT, 15).into(), (x + LEGEND_LINE + 6, y - 5))?;
        }
        Ok(())
    }
}

impl Curve {
    fn colour(&self) -> RGBColor {
        COLOURS[self.colour % COLOURS.len()]
    }

    fn draw_line(&self, area: &Area<'_>, pixels: Vec<Pixel>) -> Drawn {
        let style = self.colour().stroke_width(2);
        match self.dashed {
            true => Ok(area.draw(&plotters::element::DashedPathElement::new(pixels, 7, 5, style))?),
            false => Ok(area.draw(&PathElement::new(pixels, style))?),
        }
    }

    fn draw_marker(&self, area: &Area<'_>, centre: Pixel) -> Drawn {
        let style = ShapeStyle { filled: !self.dashed, ..self.colour().into() };
        Ok(area.draw(&Circle::new(centre, 3, style))?)
    }

    fn draw_interval(&self, area: &Area<'_>, (x, low): Pixel, (_, high): Pixel) -> Drawn {
        // A shorter one would hide behind its marker.
        if low - high > 6 {
            let bar =
                [(x - 3, low), (x + 3, low), (x, low), (x, high), (x - 3, high), (x + 3, high)];
            area.draw(&PathElement::new(bar, self.colour()))?;
        }
        Ok(())
    }
}

fn draw_bound(area: &Area<'_>, (x, y): Pixel, colour: RGBColor) -> Drawn {
    Ok(area.draw(&PathElement::new([(x - 4, y), (x + 4, y), (x, y + 7), (x - 4, y)], colour))?)
}

/// From the least finite value to the greatest.
fn span(values: impl Iterator<Item = f64>) -> Range<f64> {
    let finite = values.filter(|value| value.is_finite()).map(|value| value..value);
    finite.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0.0..0.0)
}

fn padded(Range { start, end }: Range<f64>) -> Range<f64> {
    let margin = if start < end { (end - start) / 30.0 } else { 1.0 };
    start - margin..end + margin
}

fn decimal(value: &f64) -> String {
    // Adding 0 turns -0 into 0.
    ((value * 1e9).round() / 1e9 + 0.0).to_string()
}

fn power_of_ten(exponent: f64) -> String {
    match exponent.round() as i32 {
        exponent @ -3..=3 => decimal(&10_f64.powi(exponent)),
        exponent => format!("1e{exponent}"),
    }
}
