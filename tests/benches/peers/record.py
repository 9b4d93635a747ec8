"""What a peer has found so far, and the watchdog that prints it if the peer does not return."""

import json
import math
import os
import threading
import time
from collections.abc import Callable

import numpy as np
from problem import Problem

BUILDING_SECONDS = 60

# Gives each scheduled task's start, by position. It is only called at the end, to keep callbacks cheap.
Schedule = Callable[[], dict[int, int]]


class Record:
    def __init__(self, limit: float) -> None:
        self.limit = limit
        self.problem = Problem()
        self._history: list[tuple[float, int]] = []
        self._schedule: Schedule = dict
        self._bound: int | None = None
        self._building = 0.0
        self._began = time.perf_counter()
        self._finishing = threading.Lock()
        self._watchdog = self._finish_after(BUILDING_SECONDS, f"no model after {BUILDING_SECONDS} s")

    def start(self) -> None:
        """The model is built: starts the solver's clock."""
        self._watchdog.cancel()
        self._building, self._began = self._elapsed(), time.perf_counter()
        grace = 1 + self.limit / 10
        self._watchdog = self._finish_after(self.limit + grace, f"stopped {grace:g} s past its limit")

    def improve(self, profit: float, schedule: Schedule) -> None:
        if not self._history or round(profit) > self._history[-1][1]:
            self._schedule = schedule
            self._history.append((self._elapsed(), round(profit)))

    def prove(self, bound: float) -> None:
        """Takes the solver's floating-point bound at its word."""
        if math.isfinite(bound):
            self._bound = math.floor(bound + 1e-6 + 1e-12 * abs(bound))

    def finish(self, note: str | None = None) -> None:
        """Prints the result and ends the process, whatever the solver's threads are doing."""
        self._finishing.acquire()
        seconds, problem, starts = self._elapsed(), self.problem, self._schedule()
        # The solver's own objective is a float, so the profit is worked out again.
        profit = sum(int(problem.earnings(problem.tasks[index], np.array([at]))[0]) for index, at in starts.items())
        result = {
            "profit": profit if self._history else None,
            "bound": self._bound,
            "schedule": [{"id": problem.tasks[index].id, "start": at * problem.tick} for index, at in starts.items()],
            "reading_seconds": self._building,
            "seconds": seconds,
            "history": [{"seconds": moment, "profit": earned} for moment, earned in self._history],
            "note": note,
        }
        print(json.dumps(result), flush=True)
        os._exit(0)

    def _elapsed(self) -> float:
        return round(time.perf_counter() - self._began, 4)

    def _finish_after(self, seconds: float, note: str) -> threading.Timer:
        timer = threading.Timer(seconds, self.finish, [note])
        timer.daemon = True
        timer.start()
        return timer
