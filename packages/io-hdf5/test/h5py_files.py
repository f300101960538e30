"""`describe FILE` prints what h5py sees in a file. `make FILE` writes one as other programs do."""
import json
import sys

import h5py
import numpy as np


def describe(node):
    if isinstance(node, h5py.Group):
        children = [[name, describe(child)] for name, child in node.items()]
        return {"attributes": list(node.attrs), "children": children}
    values = node[()]
    content = values.tobytes().decode() if values.dtype.kind == "S" else str(values.sum())
    return [values.dtype.str, list(node.shape), content]


def make(path):
    with h5py.File(path, "w", userblock_size=1024) as file:
        file["text/variable"] = "größe"
        file["text/fixed"] = np.bytes_("uniform")
        file["empty"] = h5py.Empty("f")
        file["scalar"] = 2.5
        file["big_endian"] = np.array([1, -2], ">i2")
        file["matrix"] = np.array([[1, 2], [3, 4]], "u1")
        counting = np.arange(2_500_000, dtype="f8")
        file.create_dataset("large", data=counting, chunks=(30_001,), compression=1, shuffle=True)
        file.create_dataset("lzf", data=np.zeros(1000), compression="lzf")
        file.create_dataset("huge", shape=(1 << 40,), dtype="f8", chunks=(10,))
        file["soft"] = h5py.SoftLink("/scalar")
        file["dangling"] = h5py.SoftLink("/nowhere")
        file["external"] = h5py.ExternalLink("other.hdf5", "/a")
        loop = file.create_group("loop")
        loop["again"] = loop
        items = file.create_group("list")
        items.attrs["__conduit_list"] = 1
        for index in range(12):
            items[str(index)] = np.int32(index)


action, path = sys.argv[1:]
print(json.dumps(make(path) if action == "make" else describe(h5py.File(path)["/"])))
