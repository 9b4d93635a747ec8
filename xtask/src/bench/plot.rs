//! Profit against time: each solver's mean share of the best profit that any solver found.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;

use super::results::{Answer, Results};

const EARLIEST: f64 = 0.001;
const SAMPLES: i32 = 240;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];

pub fn draw(results: &Results, file: &Path) -> Result<()> {
    let longest = results.solvers.iter().map(|solver| solver.limit).fold(10.0 * EARLIEST, f64::max);
    let picture = SVGBackend::new(file, (960, 380)).into_drawing_area();
    picture.fill(&WHITE)?;
    let panels = [("Profit against time", 0.0), ("The top 5 %", 95.0)];
    for (panel, (title, lowest)) in picture.split_evenly((1, 2)).iter().zip(panels) {
        let mut chart = ChartBuilder::on(panel)
            .caption(title, ("sans-serif", 20))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56)
            .build_cartesian_2d((EARLIEST..longest).log_scale(), lowest..100.0)?;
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
        for ((name, answers), colour) in results.contestants().into_iter().zip(COLOURS.into_iter().cycle()) {
            let style = colour.stroke_width(2);
            let points = curve(results, &answers, longest).into_iter().filter(|&(_, share)| share >= lowest);
            let key = move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style);
            chart.draw_series(LineSeries::new(points, style))?.label(name).legend(key);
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
fn curve(results: &Results, answers: &[Answer], limit: f64) -> Vec<(f64, f64)> {
    let point = |sample: i32| {
        let seconds = EARLIEST * (limit / EARLIEST).powf(f64::from(sample) / f64::from(SAMPLES));
        let shares = results.rows.iter().zip(answers).map(|(row, answer)| {
            let found = answer.history.iter().filter(|point| point.seconds <= seconds).map(|point| point.profit).max();
            row.share(if sample == SAMPLES { answer.profit } else { found })
        });
        (seconds, shares.sum::<f64>() / results.rows.len() as f64)
    };
    (0..=SAMPLES).map(point).collect()
}
