//! What the recursion guesses in one subproblem. A guess holds boxes and counts, and names no task.

use serde::{Deserialize, Serialize};

use super::task_box::{BoxKind, Class, TaskBox};

/// Everything that is guessed in one subproblem.
#[derive(Clone, Debug, Default)]
pub struct Guess {
    /// B̄, and B̃ with its artificial tasks T̃. In a leaf, the counts n_{w,d}.
    pub boxes: Vec<GuessedBox>,
    /// n_b^L for each inherited box, in order. A leaf ignores them.
    pub left_counts: Vec<usize>,
    /// The guide's tasks that Lemmas 5 and 7 gave up. Only the trace reads them.
    pub dropped: Vec<Dropped>,
}

#[derive(Clone, Debug)]
pub struct GuessedBox {
    pub shape: TaskBox,
    /// The guide's tasks from which the box was made. Only the trace reads them.
    pub stands_for: Vec<GuidePlacement>,
}

impl Guess {
    /// The guess of these boxes and counts, which come from no guide.
    pub fn new(shapes: impl IntoIterator<Item = TaskBox>, left_counts: Vec<usize>) -> Self {
        let boxes = shapes.into_iter().map(|shape| GuessedBox { shape, stands_for: Vec::new() }).collect();
        Self { boxes, left_counts, dropped: Vec::new() }
    }

    pub fn shapes(&self) -> impl Iterator<Item = TaskBox> + '_ {
        self.boxes.iter().map(|guessed| guessed.shape)
    }

    /// What the boxes earn once they are filled. Artificial tasks earn theirs in the right subproblem.
    pub fn profit(&self, classes: &[Class]) -> i64 {
        let earning = self.shapes().filter(|shape| shape.kind != BoxKind::Replacement);
        earning.map(|shape| classes[shape.class].profit * shape.count as i64).sum()
    }
}

/// Where the guide runs a task, or an artificial task that descends from it, in the tree's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GuidePlacement {
    /// The position in the instance.
    pub task: usize,
    pub class: usize,
    pub release: i64,
    pub start: i64,
    pub length: i64,
    pub artificial: bool,
}

impl GuidePlacement {
    pub fn end(&self) -> i64 {
        self.start + self.length
    }
}

/// A task of the guide that got no box of the kind that it needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dropped {
    pub placement: GuidePlacement,
    /// `Crossing` for Lemma 5, `Replacement` for Lemma 7.
    pub kind: BoxKind,
}
