//! A rectangle cut into pieces. Profit is area, so the optimum is the rectangle's area.

use std::collections::BinaryHeap;

use super::Dice;
use crate::model::{Instance, Placement, Profile, Schedule, Task};

/// Ordered by area first: the largest piece is cut next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    area: i64,
    start: i64,
    length: i64,
    demand: i64,
}

impl Piece {
    fn new(start: i64, length: i64, demand: i64) -> Self {
        Self { area: length * demand, start, length, demand }
    }
}

/// The instance, and the schedule that puts the rectangle together again.
pub(super) fn cut(dice: &mut Dice, count: i64, slots: Option<i64>) -> (Instance, Schedule) {
    let slots = slots.unwrap_or(10 * count.isqrt());
    // With 60 cells a task, the largest piece can always be cut.
    let height = (60 * count / slots).max(6);
    let mut pieces = BinaryHeap::from([Piece::new(0, slots, height)]);
    for _ in 1..count {
        let Piece { start, length, demand, .. } = pieces.pop().expect("cutting only adds pieces");
        if dice.between(1, length + demand - 2) < length {
            let first = dice.around_middle(1, length - 1);
            pieces.extend([Piece::new(start, first, demand), Piece::new(start + first, length - first, demand)]);
        } else {
            let first = dice.around_middle(1, demand - 1);
            pieces.extend([Piece::new(start, length, first), Piece::new(start, length, demand - first)]);
        }
    }
    // Sorted by size, the order gives no hint of where a piece lay.
    let mut pieces = pieces.into_vec();
    pieces.sort_unstable_by_key(|piece| (-piece.area, piece.length, piece.start));
    let task = |&Piece { area, length, demand, .. }| Task { release: 0, deadline: slots, length, demand, profit: area };
    let instance = Instance::new(Profile::constant(0, slots, height), pieces.iter().map(task).collect());
    (instance, pieces.iter().enumerate().map(|(task, piece)| Placement { task, start: piece.start }).collect())
}
