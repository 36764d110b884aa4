"""Layouts a second that one core of NumPy reaches on a file of layouts, with the fittings known."""
import json
import sys
import time

import one_core  # noqa: F401
from layouts import flow


def layouts_per_second(layouts):
    began = time.perf_counter()
    for layout in layouts:
        flow.solve(layout)
    return len(layouts) / (time.perf_counter() - began)


if __name__ == "__main__":
    with open(sys.argv[1]) as lines:
        layouts = [json.loads(line)["layout"] for line in lines]
    # The first pass also computes the fittings, so the best is one of the others.
    print(f"{max(layouts_per_second(layouts) for _ in range(3)):.3f}")
