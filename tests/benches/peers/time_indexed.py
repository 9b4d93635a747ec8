"""The time-indexed model, which both peers can take: a binary for each start of each task."""

from collections.abc import Iterator

import numpy as np
from problem import Problem

# Beyond these, neither peer gets through its presolve within a benchmark's time limit.
MOST_STARTS = 3_000_000
MOST_ENTRIES = 6_000_000


class TooLargeError(Exception):
    pass


class Starts:
    """The binaries. Each array has one entry for each, and a task's binaries are consecutive."""

    def __init__(self, problem: Problem) -> None:
        tasks = problem.tasks
        counts = [task.latest - task.release + 1 for task in tasks]
        if sum(counts) > MOST_STARTS:
            raise TooLargeError(f"the model would have {sum(counts):,} binaries")
        choices = [np.arange(task.release, task.latest + 1) for task in tasks]
        self.problem = problem
        self.first = np.concatenate([[0], np.cumsum(counts)])
        self.owners = np.repeat(np.arange(len(tasks)), counts)
        self.starts = np.concatenate(choices)
        self.ends = self.starts + np.array([task.length for task in tasks])[self.owners]
        self.demands = np.array([task.demand for task in tasks])[self.owners]
        self.earnings = np.concatenate([problem.earnings(*pair) for pair in zip(tasks, choices, strict=True)])

    def __len__(self) -> int:
        return len(self.starts)

    def bag_rows(self) -> Iterator[tuple[np.ndarray, bool]]:
        """For each bag its binaries, and whether one must be chosen."""
        for members, required in self.problem.bags:
            yield np.concatenate([np.arange(self.first[task], self.first[task + 1]) for task in members]), required

    def knapsack_rows(self) -> Iterator[tuple[np.ndarray, int]]:
        """The binaries that run and the capacity, for each slot whose row neither neighbour implies."""
        moments = np.unique(np.concatenate([self.starts, [step.start for step in self.problem.capacity]]))
        firsts, lasts = np.searchsorted(moments, self.starts), np.searchsorted(moments, self.ends)
        counts = lasts - firsts
        if counts.sum() > MOST_ENTRIES and not self.problem.is_rigid():
            raise TooLargeError(f"the model would have {counts.sum():,} entries")
        columns = np.repeat(np.arange(len(self)), counts)
        rows = np.arange(len(columns)) - np.repeat(np.cumsum(counts) - counts - firsts, counts)
        order = np.argsort(rows, kind="stable")
        running = np.split(columns[order], np.searchsorted(rows[order], np.arange(1, len(moments))))
        capacities, ending = self.problem.capacity_at(moments), set(lasts.tolist())
        for row, (binaries, capacity) in enumerate(zip(running, capacities.tolist(), strict=True)):
            is_implied = row + 1 < len(moments) and row + 1 not in ending and capacities[row + 1] <= capacity
            if not is_implied and self.demands[binaries].sum() > capacity:
                yield binaries, capacity

    def schedule(self, values: np.ndarray) -> dict[int, int]:
        taken = np.flatnonzero(values[: len(self)] > 0.5)
        return dict(zip(self.owners[taken].tolist(), self.starts[taken].tolist(), strict=True))
