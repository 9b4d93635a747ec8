//! How values and failures cross the boundary.

use std::fmt::Display;

use js_sys::Float64Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::JsValue;

use crate::formats::{ErrorKind, Problem, ReadError};
use crate::model::{Placement, Schedule};

/// A failure that leaves the module usable. It is thrown as a plain `ReadError`, whatever its cause.
#[derive(Debug)]
pub struct Refusal(pub ReadError);

impl Refusal {
    pub fn of(cause: impl Display) -> Self {
        let problems = vec![Problem { message: cause.to_string(), setting: None, answers: Vec::new() }];
        Self(ReadError { kind: ErrorKind::Invalid, problems, more: 0, columns: Vec::new() })
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        Self(error)
    }
}

impl From<tsify::Error> for Refusal {
    fn from(error: tsify::Error) -> Self {
        Self::of(error)
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        Ts::from_rust(&refusal.0).map_or_else(|error| error.to_string().into(), Self::from)
    }
}

/// What a call gives the page.
pub type Answer<T> = Result<Ts<T>, Refusal>;

pub fn answer<T: Tsify + Serialize>(value: &T) -> Answer<T> {
    Ok(Ts::from_rust(value)?)
}

/// Integers in a typed array, which a worker posts far faster than a list.
#[derive(Serialize, Deserialize, Tsify)]
#[tsify(type = "Float64Array")]
pub struct Numbers(#[serde(with = "serde_wasm_bindgen::preserve")] Float64Array);

impl Numbers {
    /// Each task's start, or NaN if it is left out.
    pub fn starts(schedule: &Schedule, tasks: usize) -> Self {
        let mut starts = vec![f64::NAN; tasks];
        for &Placement { task, start } in &schedule.placements {
            starts[task] = start as f64;
        }
        Self(starts.as_slice().into())
    }

    /// The unchecked schedule that these [`starts`](Self::starts) stand for, in order of start.
    pub fn schedule(&self) -> Schedule {
        let starts = self.0.to_vec().into_iter().enumerate().filter(|(_, start)| !start.is_nan());
        let mut schedule: Schedule = starts.map(|(task, start)| Placement { task, start: start as i64 }).collect();
        schedule.placements.sort_unstable_by_key(|placement| (placement.start, placement.task));
        schedule
    }
}

impl FromIterator<i64> for Numbers {
    fn from_iter<I: IntoIterator<Item = i64>>(numbers: I) -> Self {
        Self(numbers.into_iter().map(|number| number as f64).collect::<Vec<_>>().as_slice().into())
    }
}
