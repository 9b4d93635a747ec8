//! Draws counts against the number of tasks. The counts have thousands of digits, so the vertical axis is the
//! logarithm of their logarithm.

use std::fmt::Write;

const LEFT: f64 = 80.0;
const RIGHT: f64 = 540.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 350.0;
/// Both axes end at 10 to the power of this: the tasks, and the counts' logarithms.
const DECADES: i32 = 4;

pub struct Curve {
    pub name: &'static str,
    pub colour: &'static str,
    /// Each number of tasks, with the logarithm of its count to base 10.
    pub points: Vec<(usize, f64)>,
}

fn x(tasks: f64) -> f64 {
    LEFT + (RIGHT - LEFT) * (tasks.log10() - 1.0) / f64::from(DECADES - 1)
}

fn y(log_count: f64) -> f64 {
    BOTTOM - (BOTTOM - TOP) * log_count.log10() / f64::from(DECADES)
}

pub fn svg(title: &str, curves: &[Curve]) -> Result<String, std::fmt::Error> {
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 400" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(svg, r#"<title>{title}</title><rect width="720" height="400" fill="white"/>"#)?;
    writeln!(svg, r#"<text x="{LEFT}" y="26" font-weight="bold">{title}</text>"#)?;
    for power in (0..=DECADES).map(|decade| 10_f64.powi(decade)) {
        let (x, y) = (x(power), y(power));
        writeln!(svg, r##"<path d="M{LEFT} {y:.1}H{RIGHT}" stroke="#ddd"/>"##)?;
        let exponent = format!(r#"<tspan dy="-6" font-size="10">{power}</tspan>"#);
        writeln!(svg, r#"<text x="{}" y="{:.1}" text-anchor="end">10{exponent}</text>"#, LEFT - 8.0, y + 5.0)?;
        if x >= LEFT {
            writeln!(svg, r##"<path d="M{x:.1} {TOP}V{BOTTOM}" stroke="#ddd"/>"##)?;
            writeln!(svg, r#"<text x="{x:.1}" y="{}" text-anchor="middle">{power}</text>"#, BOTTOM + 18.0)?;
        }
    }
    writeln!(svg, r#"<text x="{}" y="390" text-anchor="middle">tasks</text>"#, LEFT.midpoint(RIGHT))?;
    for Curve { name, colour, points } in curves {
        let points: Vec<(f64, f64)> = points.iter().map(|&(tasks, count)| (x(tasks as f64), y(count))).collect();
        let line: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        writeln!(svg, r#"<g fill="{colour}">"#)?;
        writeln!(svg, r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="2"/>"#, line.join(" "))?;
        for (x, y) in &points {
            writeln!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="3"/>"#)?;
        }
        let (_, last) = points[points.len() - 1];
        writeln!(svg, r#"<text x="{}" y="{:.1}">{name}</text></g>"#, RIGHT + 14.0, last + 4.0)?;
    }
    Ok(svg + "</svg>\n")
}
