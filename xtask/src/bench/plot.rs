//! Profit against time: each solver's mean share of the best profit that any solver found.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use super::results::Results;
use super::solvers::Kind;
use super::table::share;

const EARLIEST: f64 = 0.001;
const SAMPLES: i32 = 240;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];

pub fn draw(results: &Results, file: &Path) -> Result<()> {
    let longest = |wanted: Option<Kind>| {
        let solvers = results.solvers.iter().filter(|solver| wanted.is_none_or(|kind| solver.kind == kind));
        solvers.map(|solver| solver.limit).fold(0.0, f64::max)
    };
    let picture = SVGBackend::new(file, (960, 380)).into_drawing_area();
    picture.fill(&WHITE)?;
    let panels = [("Profit against time", 0.0), ("The top 5 %", 95.0)];
    for (panel, (title, lowest)) in picture.split_evenly((1, 2)).iter().zip(panels) {
        let mut chart = ChartBuilder::on(panel)
            .caption(title, ("sans-serif", 20))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56)
            .build_cartesian_2d((EARLIEST..longest(None).max(10.0 * EARLIEST)).log_scale(), lowest..100.0)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .label_style(("sans-serif", 15))
            .x_label_formatter(&|seconds| format!("{}", (seconds / EARLIEST).round() * EARLIEST))
            .y_label_formatter(&|share| format!("{share}"))
            .y_labels(6)
            .x_desc("seconds")
            .y_desc("mean % of the best profit")
            .draw()?;
        // twufp's shorter runs would only retrace its longest.
        let solvers = results.solvers.iter().enumerate();
        let shown = solvers.filter(|(_, solver)| solver.limit == longest(Some(solver.kind)));
        for ((index, solver), colour) in shown.zip(COLOURS.into_iter().cycle()) {
            let style = colour.stroke_width(2);
            let points = curve(results, index).into_iter().filter(|&(_, share)| share >= lowest);
            let key = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style);
            chart.draw_series(LineSeries::new(points, style))?.label(solver.to_string()).legend(key);
        }
        if lowest > 0.0 {
            let mut legend = chart.configure_series_labels();
            legend.position(SeriesLabelPosition::LowerRight).label_font(("sans-serif", 15));
            legend.background_style(WHITE).border_style(BLACK.mix(0.3)).draw()?;
        }
    }
    Ok(picture.present()?)
}

/// Evenly spaced on the logarithmic axis. The last point is the final answer, even if that came late.
fn curve(results: &Results, index: usize) -> Vec<(f64, f64)> {
    let limit = results.solvers[index].limit.max(EARLIEST);
    let point = |sample: i32| {
        let seconds = EARLIEST * (limit / EARLIEST).powf(f64::from(sample) / f64::from(SAMPLES));
        let shares = results.rows.iter().map(|row| {
            let answer = &row.answers[index];
            let found = answer.history.iter().filter(|point| point.seconds <= seconds).map(|point| point.profit).max();
            share(if sample == SAMPLES { answer.profit } else { found.unwrap_or(0) }, row.best())
        });
        (seconds, shares.sum::<f64>() / results.rows.len() as f64)
    };
    (0..=SAMPLES).map(point).collect()
}
