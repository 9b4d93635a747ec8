//! What is said of a topic on any instance: its title, its reason, its lemma and its lines of pseudocode.

use std::ops::Range;

use crate::paper::story::events::Topic;
use crate::paper::story::scene::Scene;
use crate::paper::story::voice::Sides;

pub struct Lesson {
    pub title: &'static str,
    pub lemma: &'static str,
    pub lines: Range<usize>,
    pub idea: String,
}

pub fn pseudocode(Sides { near, far, .. }: Sides) -> [String; 11] {
    [
        "round demands and profits into classes".into(),
        "pad time to a power of two".into(),
        "Solve(all of time), both ways round; keep the better".into(),
        "Solve(interval, tasks, boxes to fill):".into(),
        "    if it is one slot: match tasks to boxes, and return".into(),
        "    guess boxes across the midpoint".into(),
        format!("    guess artificial tasks for the {far} half"),
        format!("    split the counts; Solve({near}), Solve({far})"),
        "    start the tasks in the boxes".into(),
        "    replace artificial tasks by real ones".into(),
        "    return the total profit".into(),
    ]
}

pub fn lesson(scene: &Scene) -> Lesson {
    let is_doubled = scene.trace.path.doubled;
    let matching = if scene.parts().any(|part| part.is_guided()) { GUIDED_MATCH } else { MATCH };
    let (title, lemma, lines, idea) = match scene.topic() {
        Topic::Problem => ("The problem", "Section 1", 0..0, PROBLEM),
        Topic::Rounding if !scene.trace.offsets.is_empty() => ("Round into classes", "Lemmas 4 and 20", 0..1, RANGES),
        Topic::Rounding => ("Round into classes", "Lemma 4", 0..1, ROUNDING),
        Topic::Padding if is_doubled => ("Double the path", "Theorem 3", 1..2, DOUBLING),
        Topic::Padding => ("Build the tree", "Section 2", 1..2, PADDING),
        Topic::Halves if is_doubled => ("Nothing is given up", "Theorem 3", 2..3, DOUBLING),
        Topic::Halves => ("Give up the right halves", "Theorem 2", 2..3, HALVES),
        Topic::Mirror => ("Or give up the left halves", "Theorem 2", 2..3, MIRROR),
        Topic::Choice => ("Keep the better run", "Theorem 2", 2..3, MIRROR),
        Topic::LevelDown if scene.event.interval.is_leaf() => ("The leaves name the tasks", "Lemma 6", 4..5, matching),
        Topic::LevelDown if scene.level() == 0 => ("Cut time in half", "Lemmas 5 and 7", 5..8, ROOT),
        Topic::LevelDown => ("Halve every interval again", "Lemmas 5 and 7", 5..8, DOWN),
        Topic::Enter => ("A subproblem", "Section 2.2", 3..4, ENTER),
        Topic::Cross => ("Tasks across the midpoint", "Lemma 11", 5..6, CROSS),
        Topic::Boxes => ("Boxes hold their room", "Lemma 5", 5..6, BOXES),
        Topic::Group => ("Tasks that either half could run", "Lemma 7", 6..7, GROUP),
        Topic::Artificial => ("Artificial tasks stand in", "Lemma 7", 6..7, ARTIFICIAL),
        Topic::Split => ("Hand over to the halves", "Section 2.2", 7..8, SPLIT),
        Topic::Match => ("Match tasks to boxes", "Lemma 6", 4..5, matching),
        Topic::LevelUp => ("Put the halves together", "Lemma 12", 8..11, UP),
        Topic::Fill => ("Fill the boxes", "Lemma 12", 8..9, FILL),
        Topic::Replace => ("Real tasks take over", "Lemmas 7 and 12", 9..10, REPLACE),
        Topic::Total => ("Add up the profit", "Lemma 12", 10..11, TOTAL),
        Topic::Result => ("The result", if is_doubled { "Theorem 3" } else { "Theorem 2" }, 8..11, RESULT),
        Topic::FewBoxes => ("There are few boxes", "Lemma 9", 5..6, FEW_BOXES),
        Topic::FewGuesses => ("So there are few guesses", "Lemma 8", 5..8, FEW_GUESSES),
    };
    let Sides { near, far, opens } = scene.sides();
    Lesson { title, lemma, lines, idea: idea.replace("{near}", near).replace("{far}", far).replace("{opens}", opens) }
}

const PROBLEM: &str = "A task may start anywhere in its window, and takes its demand of the capacity for as long as it \
    runs. Which tasks should run, and when, to earn the most?";
const ROUNDING: &str = "Tasks of one class differ only in length and window. So the algorithm can guess how many of a \
    class run somewhere, without guessing which: far fewer guesses.";
const RANGES: &str = "Demands of very different sizes would make too many classes. So gaps are cut into them, and each \
    range between two gaps is solved with the whole capacity. All smaller demands together add only a little to a larger one.";
const PADDING: &str = "The recursion cuts time in half, then each half again, down to single slots. Every interval of \
    this tree is one subproblem.";
const DOUBLING: &str = "With identical windows, an empty copy of the path is added on the right. Giving up the right \
    half of every window then costs nothing, and the factor 2 disappears.";
const HALVES: &str = "Each window has a midpoint of its own (the tick): the first cut that goes through it. A task that \
    may run on either side would tie the two halves together, so it may no longer lie wholly right of it.";
const MIRROR: &str = "Each task of the optimum survives in at least one of the two runs, so in one of them half of the \
    optimum is still allowed. This is the 2 in 2 + ε, and it is paid only once. Rounding and grouping lose the ε on top \
    of it, and guided guesses also lose whatever the guide missed.";
const ROOT: &str = "The halves are to be solved apart, but some tasks cross the cut. So the algorithm guesses boxes: \
    room kept for a number of alike tasks, without saying which. The leaves will name them.";
const DOWN: &str = "A box keeps room for tasks that cross a midpoint. An artificial task stands in for one that runs \
    in the {far} half though its window {opens} in the {near}: the real task can be given to only one half.";
const ENTER: &str = "A subproblem earns what it schedules inside its interval. It also owes tasks to boxes from above, \
    and must keep exactly that many spare.";
const CROSS: &str = "These belong to neither half. The paper would try every guess; here the guide, a schedule that is \
    already known, suggests one.";
const BOXES: &str = "A box says “so many tasks of this class, somewhere in this span”, and not which. Its room is \
    taken from the capacity, so the halves can no longer get in each other’s way.";
const GROUP: &str = "If both halves were given such a task, both might schedule it. Giving up one side would halve the \
    profit again, on every level. The way out needs only their lengths, rounded up to a few values.";
const ARTIFICIAL: &str = "The {far} half schedules the artificial tasks as if they were real. The {near} half keeps the real \
    tasks, and a dashed box makes it keep a spare one, short enough, for each. That box takes no capacity.";
const SPLIT: &str = "Every task goes to the one half in which its window {opens}, and a guess says how many tasks each \
    half owes to each box. The halves now share nothing.";
const MATCH: &str = "Only now are tasks chosen. A leaf has each task whose window {opens} at its slot, and a \
    matching gives every box its count of tasks that fit it.";
const GUIDED_MATCH: &str = "A leaf has each task whose window {opens} at its slot, and a matching gives every box its \
    count of tasks that fit it. With guided guesses there is little to choose: each box was cut for tasks of the guide, \
    and often no other fits.";
const UP: &str = "The room was kept on the way down and the leaves have named the tasks, so nothing can go wrong now: \
    each task moves into the place that was kept for it.";
const FILL: &str = "Each task lies inside its box, and the box’s room was taken from the capacity on the way down. So \
    it fits, whatever the halves did.";
const REPLACE: &str = "The task that was kept spare has the artificial one’s demand and is no longer, so it fits in its place. \
    If it is itself artificial, it is replaced in turn further up.";
const TOTAL: &str = "An artificial task counts as much as the real one that will replace it. With all guesses, the one \
    with the highest total wins.";
const RESULT: &str =
    "Every box is filled and every artificial task replaced. The ledger below shows what each idea cost.";
const FEW_BOXES: &str = "A guess never says which tasks. Naming them would give exponentially many guesses, while boxes, \
    lengths and counts each have only polynomially many values.";
const FEW_GUESSES: &str = "The exponent holds only K, the classes and the depth of the tree. Rounding keeps the classes \
    polylogarithmic, so the whole exponent is: that is quasi-polynomial time.";
