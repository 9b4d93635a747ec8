//! An instance as bytes, in which the page hands it to the search's workers. They never leave the page.
//!
//! The bytes are 64-bit integers: a few lists, each after its length.

use crate::model::{Instance, Price, Profile, Step, Task};

const NO_BAG: i64 = -1;

pub fn pack(Instance { capacity, tasks, price, bags, required }: &Instance) -> Vec<u8> {
    let steps = |steps: &[Step]| steps.iter().flat_map(|step| [step.start, step.end, step.value]).collect();
    let lists: [Vec<i64>; 5] = [
        tasks.iter().flat_map(|task| [task.release, task.deadline, task.length, task.demand, task.profit]).collect(),
        steps(capacity.steps()),
        bags.iter().map(|bag| bag.map_or(NO_BAG, i64::from)).collect(),
        required.iter().map(|&required| required.into()).collect(),
        steps(price.as_ref().map_or(&[], Price::steps)),
    ];
    // Without a price the last list is left out. An empty one means that nothing may run.
    let lists = lists.into_iter().take(if price.is_some() { 5 } else { 4 });
    lists.flat_map(|list| [list.len() as i64].into_iter().chain(list)).flat_map(i64::to_le_bytes).collect()
}

pub fn unpack(bytes: &[u8]) -> Instance {
    let numbers: Vec<i64> = bytes.as_chunks().0.iter().map(|&bytes| i64::from_le_bytes(bytes)).collect();
    let mut lists = Vec::new();
    let mut rest = numbers.as_slice();
    while let Some((&length, tail)) = rest.split_first() {
        lists.push(&tail[..length as usize]);
        rest = &tail[length as usize..];
    }
    let always = &lists[..4];
    let task =
        |&[release, deadline, length, demand, profit]: &[i64; 5]| Task { release, deadline, length, demand, profit };
    Instance {
        tasks: always[0].as_chunks().0.iter().map(task).collect(),
        capacity: Profile::sum_of(steps(always[1])),
        bags: always[2].iter().map(|&bag| u32::try_from(bag).ok()).collect(),
        required: always[3].iter().map(|&required| required != 0).collect(),
        price: lists.get(4).map(|list| Price::new(steps(list))),
    }
}

fn steps(list: &[i64]) -> impl Iterator<Item = Step> {
    list.as_chunks().0.iter().map(|&[start, end, value]| Step { start, end, value })
}
