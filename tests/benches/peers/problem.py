"""An instance, tidied as anyone would before modelling it."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from math import gcd
from pathlib import Path
from typing import NamedTuple

import numpy as np


class Task(NamedTuple):
    id: str | int
    release: int
    deadline: int
    length: int
    demand: int
    profit: int
    bag: str | int | None = None
    required: bool = False

    @property
    def latest(self) -> int:
        return self.deadline - self.length


class Step(NamedTuple):
    start: int
    end: int
    value: int


class Bag(NamedTuple):
    """At most one member runs. A task without a bag is alone in its own."""

    members: list[int]
    required: bool


@dataclass
class Problem:
    """Times count in ticks. The capacity leaves no gap, and every window lies within it."""

    tick: int = 1
    capacity: list[Step] = field(default_factory=list)
    price: list[Step] = field(default_factory=list)
    tasks: list[Task] = field(default_factory=list)
    bags: list[Bag] = field(default_factory=list)

    @staticmethod
    def read(path: Path) -> "Problem":
        written = json.loads(path.read_text(encoding="utf-8"))
        capacity, price = (
            [Step(step["start"], step["end"], step[name]) for step in written.get(name, [])]
            for name in ("capacity", "price")
        )
        if not capacity:
            return Problem()
        first, last, peak = capacity[0].start, capacity[-1].end, max(step.value for step in capacity)
        if price:
            if any(before.end != after.start for before, after in zip(price, price[1:], strict=False)):
                raise ValueError("the peers' models need a price without gaps")
            first, last = max(first, price[0].start), min(last, price[-1].end)

        tasks, members, required = [], defaultdict(list), set()
        for task in (Task(**task) for task in written["tasks"]):
            bag = ("task", task.id) if task.bag is None else ("bag", task.bag)
            if task.required:
                required.add(bag)
            task = task._replace(release=max(task.release, first), deadline=min(task.deadline, last))
            if task.release <= task.latest and task.demand <= peak:
                members[bag].append(len(tasks))
                tasks.append(task)
        if required - members.keys():
            raise ValueError("a required task fits nowhere")

        times = [time for task in tasks for time in (task.release, task.deadline, task.length)]
        tick = gcd(*times, *(time for step in capacity + price for time in step[:2])) or 1
        return Problem(
            tick,
            [Step(start // tick, end // tick, value) for start, end, value in capacity],
            [Step(start // tick, end // tick, value * tick) for start, end, value in price],
            [
                Task(name, release // tick, deadline // tick, length // tick, *rest)
                for name, release, deadline, length, *rest in tasks
            ],
            [Bag(indices, bag in required) for bag, indices in members.items()],
        )

    def is_rigid(self) -> bool:
        return all(task.release == task.latest for task in self.tasks)

    def earnings(self, task: Task, starts: np.ndarray) -> np.ndarray:
        """The task's profit less its cost, at each of these starts."""
        if not self.price:
            return np.full(len(starts), task.profit)
        begins, ends, values = np.array(self.price).T
        integrals = np.concatenate([[0], np.cumsum((ends - begins) * values)])

        def integral_until(times: np.ndarray) -> np.ndarray:
            steps = np.searchsorted(begins, times, "right") - 1
            return integrals[steps] + (times - begins[steps]) * values[steps]

        return task.profit - task.demand * (integral_until(starts + task.length) - integral_until(starts))

    def capacity_at(self, times: np.ndarray) -> np.ndarray:
        begins, _, values = np.array(self.capacity).T
        return values[np.searchsorted(begins, times, "right") - 1]
