"""HiGHS, with a knapsack row for each slot, or with the load carried from moment to moment."""

import highspy
import numpy as np
from problem import Problem
from record import Record
from time_indexed import Starts


def solve(problem: Problem, kind: str, threads: int, record: Record) -> None:
    highs, starts = highspy.Highs(), Starts(problem)
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("threads", threads)
    highs.setOptionValue("time_limit", record.limit)
    highs.setOptionValue("mip_rel_gap", 0.0)

    count = len(starts)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, np.arange(count), starts.earnings.astype(float))
    highs.changeColsIntegrality(count, np.arange(count), np.full(count, highspy.HighsVarType.kInteger.value))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for binaries, required in starts.bag_rows():
        highs.addRow(1 if required else -np.inf, 1, len(binaries), binaries, np.ones(len(binaries)))
    if kind == "slots":
        for binaries, capacity in starts.knapsack_rows():
            highs.addRow(-np.inf, capacity, len(binaries), binaries, starts.demands[binaries].astype(float))
    else:
        add_carried_loads(highs, starts)

    def improve(profit: float, values: np.ndarray) -> None:
        record.improve(profit, lambda: starts.schedule(values))

    highs.cbMipImprovingSolution.subscribe(
        lambda event: improve(event.data_out.objective_function_value, np.array(event.data_out.mip_solution))
    )
    highs.cbMipLogging.subscribe(lambda event: record.prove(event.data_out.mip_dual_bound))
    record.start()
    highs.run()
    outcome = highs.getInfo()
    record.prove(outcome.mip_dual_bound)
    if outcome.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        improve(outcome.objective_function_value, np.array(highs.getSolution().col_value))


def add_carried_loads(highs: highspy.Highs, starts: Starts) -> None:
    """At each moment: the load before it + the demands that start - those that end - the load after it = 0."""
    changes = [step.start for step in starts.problem.capacity]
    moments = np.unique(np.concatenate([starts.starts, starts.ends, changes]))
    gaps, binaries = np.arange(len(moments) - 1), np.arange(len(starts))
    highs.addVars(len(gaps), np.zeros(len(gaps)), starts.problem.capacity_at(moments[:-1]).astype(float))
    loads, ones = len(starts) + gaps, np.ones(len(gaps))
    rows = np.concatenate(
        [*(np.searchsorted(moments, times) for times in (starts.starts, starts.ends)), gaps, gaps + 1]
    )
    columns = np.concatenate([binaries, binaries, loads, loads])
    values = np.concatenate([starts.demands, -starts.demands, -ones, ones])
    order, zeros = np.argsort(rows, kind="stable"), np.zeros(len(moments))
    firsts = np.searchsorted(rows[order], np.arange(len(moments)))
    highs.addRows(len(moments), zeros, zeros, len(order), firsts, columns[order], values[order])
