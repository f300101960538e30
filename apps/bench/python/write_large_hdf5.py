"""`FILE STORAGE I J K RUN` writes a grid whose point field holds each index divided by RUN."""
import sys

import h5py
import numpy as np

path, storage = sys.argv[1:3]
i, j, k, run = map(int, sys.argv[3:])
STEP = 1 << 22
# As Conduit stores a large array.
packing = {"chunks": (1 << 17,), "compression": 1} if storage == "gzip" else {}

with h5py.File(path, "w", libver=("v108", "v108"), track_order=True) as file:
    for name, value in {
        "coordsets/coords/type": "uniform",
        "coordsets/coords/dims/i": i,
        "coordsets/coords/dims/j": j,
        "coordsets/coords/dims/k": k,
        "topologies/mesh/type": "uniform",
        "topologies/mesh/coordset": "coords",
        "fields/steps/association": "vertex",
        "fields/steps/topology": "mesh",
    }.items():
        file[name] = value
    count = i * j * k
    values = file.create_dataset("fields/steps/values", (count,), "f8", **packing)
    for start in range(0, count, STEP):
        end = min(start + STEP, count)
        values[start:end] = (np.arange(start, end) // run).astype("f8")
