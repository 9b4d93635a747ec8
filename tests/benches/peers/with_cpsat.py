"""CP-SAT, with optional intervals under one cumulative constraint, or with a knapsack row for each slot."""

from collections.abc import Callable

import numpy as np
from ortools.sat.python import cp_model
from problem import Problem
from record import Record
from time_indexed import Starts

# From the values of all variables to each scheduled task's start.
Decoder = Callable[[np.ndarray], dict[int, int]]


def solve(problem: Problem, kind: str, threads: int, record: Record) -> None:
    model = cp_model.CpModel()
    decode = add_slots(model, problem) if kind == "slots" else add_intervals(model, problem)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            response = self.response_proto
            record.improve(self.objective_value, lambda: decode(np.array(list(response.solution))))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = record.limit
    solver.best_bound_callback = record.prove
    record.start()
    if solver.solve(model, Listener()) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        record.prove(solver.best_objective_bound)


def add_slots(model: cp_model.CpModel, problem: Problem) -> Decoder:
    starts = Starts(problem)
    knapsacks = list(starts.knapsack_rows())
    chosen = np.array([model.new_bool_var("") for _ in range(len(starts))], object)
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen.tolist(), starts.earnings.tolist()))
    for binaries, required in starts.bag_rows():
        (model.add_exactly_one if required else model.add_at_most_one)(chosen[binaries].tolist())
    for binaries, capacity in knapsacks:
        load = cp_model.LinearExpr.weighted_sum(chosen[binaries].tolist(), starts.demands[binaries].tolist())
        model.add(load <= capacity)
    return starts.schedule


def add_intervals(model: cp_model.CpModel, problem: Problem) -> Decoder:
    chosen = [model.new_bool_var("") for _ in problem.tasks]
    starts = [model.new_int_var(task.release, task.latest, "") for task in problem.tasks]
    for members, required in problem.bags:
        (model.add_exactly_one if required else model.add_at_most_one)([chosen[task] for task in members])

    uses, gains = [], []
    for task, present, start in zip(problem.tasks, chosen, starts, strict=True):
        uses.append((model.new_optional_fixed_size_interval_var(start, task.length, present, ""), task.demand))
        if problem.price:
            # A table of earnings by start, behind a first entry of 0 for a task that is left out.
            table = [0, *problem.earnings(task, np.arange(task.release, task.latest + 1)).tolist()]
            entry, gain = model.new_int_var(0, len(table) - 1, ""), model.new_int_var(min(table), max(table), "")
            model.add(entry == start - task.release + 1).only_enforce_if(present)
            model.add(entry == 0).only_enforce_if(~present)
            model.add_element(entry, table, gain)
            gains.append(gain)
        else:
            gains.append(task.profit * present)
    model.maximize(cp_model.LinearExpr.sum(gains))

    # The constraint takes one capacity, so fixed intervals fill the space above each lower step.
    peak = max(step.value for step in problem.capacity)
    for start, end, capacity in problem.capacity:
        if capacity < peak:
            uses.append((model.new_fixed_size_interval_var(start, end - start, ""), peak - capacity))
    model.add_cumulative([interval for interval, _ in uses], [demand for _, demand in uses], peak)

    def decode(values: np.ndarray) -> dict[int, int]:
        return {task: int(values[starts[task].index]) for task, flag in enumerate(chosen) if values[flag.index]}

    return decode
