"""HiGHS: a binary for each start with the load carried from moment to moment, or knapsack rows without slack."""

import highspy
import numpy as np
from problem import Problem
from record import Record

# Beyond this many starts HiGHS does not get through presolve, so it is offered an even sample of them.
MOST_STARTS = 3_000_000
SAMPLED_STARTS = 100_000


def solve(problem: Problem, threads: int, record: Record) -> None:
    tasks, highs = problem.tasks, highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("threads", threads)
    highs.setOptionValue("time_limit", record.limit)
    highs.setOptionValue("mip_rel_gap", 0.0)

    count = sum(task.latest - task.release + 1 for task in tasks)
    stride = 1 if count <= MOST_STARTS or problem.is_rigid() else count // SAMPLED_STARTS
    choices = [np.arange(task.release, task.latest + 1, stride) for task in tasks]
    owners = np.repeat(np.arange(len(tasks)), [len(choice) for choice in choices])
    starts, binaries = np.concatenate(choices), np.arange(len(owners))
    highs.addVars(len(owners), np.zeros(len(owners)), np.ones(len(owners)))
    highs.changeColsCost(len(owners), binaries, np.array([task.profit for task in tasks], float)[owners])
    highs.changeColsIntegrality(len(owners), binaries, np.full(len(owners), highspy.HighsVarType.kInteger.value))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    if problem.is_rigid():
        for running, capacity in problem.knapsacks():
            highs.addRow(-np.inf, capacity, len(running), running, [tasks[index].demand for index in running])
    else:
        add_rows(highs, (-np.inf, 1), owners, binaries, np.ones(len(owners)))
        add_loads(highs, problem, owners, starts)

    def improve(profit: float, values: np.ndarray) -> None:
        taken = np.flatnonzero(values[: len(owners)] > 0.5)
        record.improve(profit, lambda: dict(zip(owners[taken].tolist(), starts[taken].tolist(), strict=True)))

    def prove(bound: float) -> None:
        if stride == 1:
            record.prove(bound)

    if stride > 1:
        record.notes.append(f"only one start in {stride} was modelled, so it proves no bound")
    highs.cbMipImprovingSolution.subscribe(
        lambda event: improve(event.data_out.objective_function_value, np.asarray(event.data_out.mip_solution))
    )
    highs.cbMipLogging.subscribe(lambda event: prove(event.data_out.mip_dual_bound))
    record.start()
    highs.run()
    outcome = highs.getInfo()
    prove(outcome.mip_dual_bound)
    if outcome.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        improve(outcome.objective_function_value, np.array(highs.getSolution().col_value))


def add_loads(highs: highspy.Highs, problem: Problem, owners: np.ndarray, starts: np.ndarray) -> None:
    """At each moment: the load before it + the demands that start - those that end - the load after it = 0."""
    demands = np.array([task.demand for task in problem.tasks])[owners]
    ends = starts + np.array([task.length for task in problem.tasks])[owners]
    changes = np.array([step.start for step in problem.steps])
    moments = np.unique(np.concatenate([starts, ends, changes]))
    capacities = np.array([step.capacity for step in problem.steps], float)
    gaps, binaries = np.arange(len(moments) - 1), np.arange(len(owners))
    highs.addVars(len(gaps), np.zeros(len(gaps)), capacities[np.searchsorted(changes, moments[:-1], "right") - 1])
    rows = [np.searchsorted(moments, starts), np.searchsorted(moments, ends), gaps, gaps + 1]
    columns = [binaries, binaries, len(owners) + gaps, len(owners) + gaps]
    values = [demands, -demands, -np.ones(len(gaps)), np.ones(len(gaps))]
    add_rows(highs, (0, 0), np.concatenate(rows), np.concatenate(columns), np.concatenate(values))


def add_rows(
    highs: highspy.Highs, bounds: tuple[float, float], rows: np.ndarray, columns: np.ndarray, values: np.ndarray
) -> None:
    """Appends a block of rows, given as its entries."""
    order, count = np.argsort(rows, kind="stable"), int(rows.max()) + 1
    lower, upper = (np.full(count, bound, float) for bound in bounds)
    firsts = np.searchsorted(rows[order], np.arange(count))
    highs.addRows(count, lower, upper, len(order), firsts, columns[order], values[order])
