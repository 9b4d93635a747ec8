"""An instance, tidied as anyone would before modelling it."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from math import gcd
from pathlib import Path
from typing import NamedTuple


class Task(NamedTuple):
    id: str | int
    release: int
    deadline: int
    length: int
    demand: int
    profit: int

    @property
    def latest(self) -> int:
        return self.deadline - self.length


class Step(NamedTuple):
    start: int
    end: int
    capacity: int


@dataclass
class Problem:
    """Times are multiples of `tick`. The steps leave no gap, and every window lies within them."""

    tick: int = 1
    steps: list[Step] = field(default_factory=list)
    tasks: list[Task] = field(default_factory=list)
    free: list[Task] = field(default_factory=list)

    @staticmethod
    def read(path: Path) -> "Problem":
        written = json.loads(path.read_text(encoding="utf-8"))
        steps = [Step(**step) for step in written["capacity"]]
        fitting = [task for task in (Task(**task) for task in written["tasks"]) if task.release <= task.latest]
        free = [task for task in fitting if task.length * task.demand == 0]
        if not steps:
            return Problem(free=free)
        first, last, peak = steps[0].start, steps[-1].end, max(step.capacity for step in steps)
        trimmed = [
            task._replace(release=max(task.release, first), deadline=min(task.deadline, last))
            for task in fitting
            if task.length > 0 and 0 < task.demand <= peak and task.profit > 0
        ]
        tasks = [task for task in trimmed if task.release <= task.latest]
        times = [time for task in tasks for time in (task.release, task.deadline, task.length)]
        tick = gcd(last, *times, *(step.start for step in steps)) or 1
        return Problem(
            tick,
            [Step(start // tick, end // tick, capacity) for start, end, capacity in steps],
            [
                Task(name, release // tick, end // tick, size // tick, *rest)
                for name, release, end, size, *rest in tasks
            ],
            free,
        )

    def is_rigid(self) -> bool:
        return all(task.release == task.latest for task in self.tasks)

    def knapsacks(self) -> list[tuple[list[int], int]]:
        """Without slack: the tasks that run and the capacity, at each moment that is tighter than its neighbours."""
        starting, ending = defaultdict(list), defaultdict(list)
        for index, task in enumerate(self.tasks):
            starting[task.release].append(index)
            ending[task.deadline].append(index)
        changes = {step.start: step.capacity for step in self.steps} | {self.steps[-1].end: 0}
        knapsacks, running, capacity, has_tightened = [], set(), 0, False
        for time in sorted({*starting, *ending, *changes}):
            following = changes.get(time, capacity)
            if has_tightened and (ending[time] or following > capacity):
                if sum(self.tasks[index].demand for index in running) > capacity:
                    knapsacks.append((sorted(running), capacity))
                has_tightened = False
            has_tightened = has_tightened or bool(starting[time]) or following < capacity
            running.difference_update(ending[time])
            running.update(starting[time])
            capacity = following
        return knapsacks
