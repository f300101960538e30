"""`describe FILE...` prints what h5py sees. The other actions write as other programs do."""
import json
import sys

import h5py
import numpy as np


def describe(node):
    if isinstance(node, h5py.Group):
        children = [[name, describe(child)] for name, child in node.items()]
        return {"attributes": list(node.attrs), "children": children}
    if node.shape is None:
        return [node.dtype.str, None]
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


def make_newer(path):
    """The structures that Conduit's files have, with a group that needs every level of them."""
    with h5py.File(path, "w", libver="latest", track_order=True) as file:
        many = file.create_group("many", track_order=True)
        target = file.create_dataset("target", data=np.array([1, -2], ">i2"))
        for index in range(3000, 0, -1):
            many[f"{index}" + "é" * 100] = target
        for index in range(12):
            file.require_group("notes").attrs[f"note{index}"] = index
        file["notes/soft"] = h5py.SoftLink("/target")
        file.create_dataset("unwritten", shape=(2,), dtype="f4", fillvalue=1.5)
        file.create_dataset("packed", data=np.arange(5.0), compression="gzip")


def make_chunked(path):
    with h5py.File(path, "w", libver=("v108", "v108")) as file:
        file.create_dataset("a", data=np.arange(2000), chunks=(10,), compression="gzip")


def add_to(path):
    with h5py.File(path, "a") as file:
        file["many/added"] = 1


action, *paths = sys.argv[1:]
actions = {
    "make": make,
    "make-newer": make_newer,
    "make-chunked": make_chunked,
    "add-to": add_to,
    "describe": lambda path: describe(h5py.File(path)["/"]),
}
print(json.dumps([actions[action](path) for path in paths]))
