"""Prints the best time, in milliseconds, in which h5py reads every dataset of a file."""

import sys
import time

import h5py


def read_all(path):
    start, arrays = time.perf_counter(), []
    with h5py.File(path) as file:
        file.visititems(lambda _, node: arrays.append(node[()]) if isinstance(node, h5py.Dataset) else None)
    return 1000 * (time.perf_counter() - start)


print(min(read_all(sys.argv[1]) for _ in range(8)))
