"""Import this before NumPy: it holds a baseline to one core, at its best speed."""
import ctypes
import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"
if sys.platform == "linux":
    # Keep freed arrays in the process: fresh pages for each temporary can make NumPy three times slower.
    M_TRIM_THRESHOLD, M_MMAP_MAX = -1, -4
    ctypes.CDLL(None).mallopt(M_TRIM_THRESHOLD, 2**30)
    ctypes.CDLL(None).mallopt(M_MMAP_MAX, 0)
