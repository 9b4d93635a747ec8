"""Runs CP-SAT or HiGHS on an instance that `twufp convert --to json --integers` wrote.

Prints a result as twufp does. The solver's clock starts once its model is built.
"""

import argparse
import importlib
from pathlib import Path

from problem import Problem
from record import Record


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=["cpsat", "highs"])
    parser.add_argument("instance", type=Path)
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    arguments = parser.parse_args()

    record = Record(arguments.time_limit)
    record.problem = Problem.read(arguments.instance)
    if record.problem.tasks:
        # Only the chosen peer is imported: each brings its own copy of HiGHS.
        importlib.import_module(f"with_{arguments.peer}").solve(record.problem, arguments.threads, record)
    else:
        record.start()
        record.prove(0)
    record.finish()


main()
