"""Runs one model in CP-SAT or HiGHS, on an instance that `twufp convert --to json --integers` wrote.

Prints a result as twufp does. The solver's clock starts once its model is built.
"""

import argparse
import importlib
from pathlib import Path

from problem import Problem
from record import Record
from time_indexed import TooLargeError


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", choices=["cpsat-intervals", "cpsat-slots", "highs-slots", "highs-carried"])
    parser.add_argument("instance", type=Path)
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    arguments = parser.parse_args()
    peer, model = arguments.model.split("-")

    record = Record(arguments.time_limit)
    problem = record.problem = Problem.read(arguments.instance)
    if not problem.tasks:
        record.start()
        record.improve(0, dict)
        record.prove(0)
    elif problem.is_rigid() and model != "slots":
        record.finish("without slack, only knapsack rows are tried")
    else:
        try:
            # Only the chosen peer is imported: each brings its own copy of HiGHS.
            importlib.import_module(f"with_{peer}").solve(problem, model, arguments.threads, record)
        except TooLargeError as error:
            record.finish(str(error))
    record.finish()


main()
