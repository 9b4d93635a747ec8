"""CP-SAT: optional intervals under one cumulative constraint, or knapsack rows where no window has slack."""

from ortools.sat.python import cp_model
from problem import Problem
from record import Record


def solve(problem: Problem, threads: int, record: Record) -> None:
    tasks, model = problem.tasks, cp_model.CpModel()
    chosen = [model.new_bool_var(f"chosen {index}") for index in range(len(tasks))]
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, [task.profit for task in tasks]))
    starts = None
    if problem.is_rigid():
        for running, capacity in problem.knapsacks():
            demands = [tasks[index].demand for index in running]
            model.add(cp_model.LinearExpr.weighted_sum([chosen[index] for index in running], demands) <= capacity)
    else:
        starts = [model.new_int_var(task.release, task.latest, f"start {index}") for index, task in enumerate(tasks)]
        add_cumulative(model, problem, chosen, starts)

    def schedule(values: list[int]) -> dict[int, int]:
        taken = (index for index, variable in enumerate(chosen) if values[variable.index])
        return {index: values[starts[index].index] if starts else tasks[index].release for index in taken}

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            response = self.response_proto
            record.improve(self.objective_value, lambda: schedule(list(response.solution)))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = record.limit
    solver.best_bound_callback = record.prove
    record.start()
    if solver.solve(model, Listener()) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        record.prove(solver.best_objective_bound)


def add_cumulative(
    model: cp_model.CpModel, problem: Problem, chosen: list[cp_model.IntVar], starts: list[cp_model.IntVar]
) -> None:
    """The constraint takes one capacity, so fixed intervals fill the room above each lower step."""
    peak = max(step.capacity for step in problem.steps)
    uses = [
        (model.new_optional_fixed_size_interval_var(start, task.length, present, "task"), task.demand)
        for task, present, start in zip(problem.tasks, chosen, starts, strict=True)
    ]
    for start, end, capacity in problem.steps:
        if capacity < peak:
            uses.append((model.new_fixed_size_interval_var(start, end - start, "missing"), peak - capacity))
    model.add_cumulative([interval for interval, _ in uses], [demand for _, demand in uses], peak)
