//! One bin, laid out twice: to scale, and with its tiny differences magnified.
//!
//! Lengths and heights are in units of `A`, so a bin is 2 wide and 4 high. No single factor makes
//! differences from 1 to `A/5` visible at once, so the magnified picture takes their logarithms. It
//! keeps what the proof uses: the order of the nodes' numbers, and the sign of the four numbers' sum.

use serde::Serialize;

use crate::model::Placement;
use crate::paper::hardness::{Element, Reduction, Side};
use crate::paper::story::words::grouped;

/// A bin with the tasks of three nodes and a triple.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Bin {
    pub tasks: usize,
    /// "x1′ + y1′ + z1′ + h1′ = 0".
    pub sum: String,
    pub verdict: String,
    /// Always eight, of which one may be left out.
    pub pieces: Vec<Piece>,
    /// How much higher the left half's capacity is: to scale, and magnified.
    pub ledge: [f64; 2],
}

/// A task in a bin, or the one that does not fit.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    pub id: String,
    pub label: String,
    /// 0, 1 and 2 for the nodes of X, Y and Z; 3 for a triple.
    pub kind: usize,
    pub scheduled: bool,
    pub description: String,
    /// Left, bottom, width and height: to scale, and magnified.
    pub shapes: [[f64; 4]; 2],
}

/// How far four elements' tasks differ from `A × A`, and what the `+ 1` adds to a left task's height.
struct Differences {
    of_elements: [f64; 4],
    extra: f64,
}

impl Bin {
    pub(super) fn new(reduction: &Reduction, placed: &[Placement]) -> Self {
        let mut elements: Vec<Element> = placed.iter().map(|placed| reduction.owner_of(placed.task).0).collect();
        // They come as x, y, z and the triple, each with its tasks.
        elements.dedup();
        // The longest right task goes lowest and the triple on top, so that whole rectangles never overlap.
        let stack = [2, 1, 0, 3].map(|kind| (kind, elements[kind]));
        let numbers = stack.map(|(_, element)| reduction.problem().number(element));
        let sum: i128 = numbers.iter().sum();
        let scales =
            [Differences::to_scale(numbers, reduction.unit()), Differences::magnified(numbers, reduction.unit())];

        let mut pieces = Vec::new();
        for (side, letter) in [(Side::Left, 'L'), (Side::Right, 'R')] {
            for (height, &(kind, element)) in stack.iter().enumerate() {
                let position = reduction.task_of(element, side);
                let task = reduction.instance().tasks[position];
                let offset = |size: i64| {
                    let difference = size - reduction.unit();
                    format!("A {} {}", if difference < 0 { '−' } else { '+' }, grouped(difference.abs()))
                };
                pieces.push(Piece {
                    id: format!("{element}-{letter}"),
                    label: element.to_string(),
                    kind,
                    scheduled: placed.iter().any(|placed| placed.task == position),
                    description: format!(
                        "{element}-{letter}: length {}, demand {}",
                        offset(task.length),
                        offset(task.demand)
                    ),
                    shapes: [0, 1].map(|scale| scales[scale].shape(height, side)),
                });
            }
        }
        let names: Vec<String> = elements.iter().map(Element::to_string).collect();
        let verdict = match (placed.len(), sum.signum()) {
            (8, _) => "The differences cancel: an exact fit.".to_owned(),
            (_, 0) => format!("They cancel: pick {} to fit the eighth.", names[3]),
            (_, 1) => format!("The eighth is {} too high, left.", grouped(10 * sum)),
            _ => format!("The eighth is {} too high, right.", grouped(-10 * sum)),
        };
        let sum = format!("{}′ = {}", names.join("′ + "), grouped(sum));
        Self { tasks: placed.len(), sum, verdict, pieces, ledge: scales.map(|scale| 4.0 * scale.extra) }
    }
}

impl Differences {
    fn to_scale(numbers: [i128; 4], unit: i64) -> Self {
        Self { of_elements: numbers.map(|number| 10.0 * number as f64 / unit as f64), extra: 1.0 / unit as f64 }
    }

    fn magnified(numbers: [i128; 4], unit: i64) -> Self {
        let share = |number: i128| (number.unsigned_abs() as f64).ln_1p() / (unit as f64 / 50.0).ln();
        let [z, y, x, _] = numbers.map(|number| 0.17 * share(number).powf(1.2));
        let sum: i128 = numbers.iter().sum();
        let excess = sum.signum() as f64 * (0.1 + 0.12 * share(sum));
        Self { of_elements: [z, y, x, excess - x - y - z], extra: 0.025 }
    }

    /// The task of the element at `height` in the stack.
    fn shape(&self, height: usize, side: Side) -> [f64; 4] {
        let tallness = |difference: &f64| match side {
            Side::Left => 1.0 + difference + self.extra,
            Side::Right => 1.0 - difference,
        };
        let (difference, bottom) = (self.of_elements[height], self.of_elements[..height].iter().map(tallness).sum());
        match side {
            Side::Left => [0.0, bottom, 1.0 - difference, tallness(&difference)],
            Side::Right => [1.0 - difference, bottom, 1.0 + difference, tallness(&difference)],
        }
    }
}
