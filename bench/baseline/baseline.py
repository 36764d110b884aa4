"""Points a second that one core of NumPy reaches on the standard grid, at 1601 frequencies.

Mode tables are built once and not timed, and nothing is stored, which favours the baseline.
"""
import time
from dataclasses import replace

import one_core  # noqa: F401
import numpy as np

from duct import Point, metrics, mode_table

DIAMETERS = (0.1524, 0.2032, 0.3048, 0.3556, 0.4572)
BANDS = ((902e6, 928e6), (2.4e9, 2.5e9), (5.725e9, 5.875e9))


def points_per_second(distances=3):
    count, spent = 0, 0.0
    for diameter in DIAMETERS:
        for start, stop in BANDS:
            duct = Point(diameter=diameter, start=start, stop=stop)
            table = mode_table(duct, np.linspace(start, stop, duct.points))
            began = time.perf_counter()
            for distance in np.geomspace(1, 500, distances):
                for gamma in np.linspace(-0.9, 0, 10):
                    count += 1
                    if table[0]:
                        metrics(replace(duct, distance=distance, gamma=gamma), table)
            spent += time.perf_counter() - began
    return count / spent


if __name__ == "__main__":
    print(f"{points_per_second():.1f}")
