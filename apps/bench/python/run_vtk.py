"""Times one of VTK's filters: run_vtk.py JOB.json RESULT.json. src/job.ts describes both files."""

import json
import sys
import time

import numpy
import vtkmodules.all as vtk

# Once imported, Viskores' filters would stand in for VTK's own of the same purpose.
if hasattr(vtk, "vtkmFilterOverrides"):
    vtk.vtkmFilterOverrides.SetEnabled(False)

ARRAY_CLASSES = {
    "uint8": vtk.vtkUnsignedCharArray,
    "int32": vtk.vtkTypeInt32Array,
    "float32": vtk.vtkFloatArray,
    "float64": vtk.vtkDoubleArray,
}


def load_array(raw):
    array = ARRAY_CLASSES[raw["type"]]()
    array.SetNumberOfComponents(raw["components"])
    array.SetNumberOfTuples(raw["length"])
    with open(raw["file"], "rb") as file:
        file.readinto(memoryview(array).cast("B"))
    return array


def load_grid(mesh):
    grid = vtk.vtkImageData()
    grid.SetDimensions(mesh["dimensions"])
    grid.SetOrigin(mesh["origin"])
    grid.SetSpacing(mesh["spacing"])
    return grid


def load_ids(raw):
    """VTK reads ids of its own width in place, and copies narrower ones cell by cell."""
    ids = vtk.vtkIdTypeArray()
    ids.DeepCopy(load_array(raw))
    return ids


def load_cells(mesh):
    points = vtk.vtkPoints()
    points.SetData(load_array(mesh["points"]))
    cells = vtk.vtkCellArray()
    cells.SetData(load_ids(mesh["offsets"]), load_ids(mesh["connectivity"]))
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(points)
    shapes = mesh["shapes"]
    grid.SetCells(shapes if isinstance(shapes, int) else load_array(shapes), cells)
    return grid


def load_mesh(mesh):
    data = load_grid(mesh) if mesh["kind"] == "uniform" else load_cells(mesh)
    for field in mesh["fields"]:
        array = load_array(field)
        array.SetName(field["name"])
        holder = data.GetPointData() if field["association"] == "point" else data.GetCellData()
        if field["components"] == 3:
            holder.SetVectors(array)
        elif holder.GetScalars() is None:
            holder.SetScalars(array)
        else:
            holder.AddArray(array)
    return data


def made(peer):
    thing = getattr(vtk, peer["filter"])()
    for name, values in peer["set"].items():
        getattr(thing, "Set" + name)(*(made(v) if isinstance(v, dict) else v for v in values))
    return thing


def configured(job):
    algorithm = made(job["peer"])
    if "file" in job:
        algorithm.SetFileName(job["file"])
    return algorithm


def call(job):
    algorithm = configured(job)
    if "points" in job:
        mesh, points = load_mesh(job["mesh"]), load_mesh(job["points"])
        is_probe = algorithm.IsA("vtkProbeFilter")
        algorithm.SetInputData(points if is_probe else mesh)
        algorithm.SetSourceData(mesh if is_probe else points)
    elif "file" not in job:
        algorithm.SetInputData(load_mesh(job["mesh"]))
    cpu, start = time.process_time(), time.perf_counter()
    algorithm.Update()
    wall, cpu = time.perf_counter() - start, time.process_time() - cpu
    return {"wall": 1000 * wall, "cpu": 1000 * cpu}, algorithm.GetOutput()


def measure_of(data):
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    cells = sizes.GetOutput().GetCellData()
    return sum(sum_of(cells.GetArray(name)) for name in ("Length", "Area", "Volume"))


def sum_of(array):
    return float(numpy.abs(numpy.asarray(memoryview(array))).sum(dtype=float))


def outcome_of(data, makes):
    outcome = {"points": data.GetNumberOfPoints(), "cells": data.GetNumberOfCells()}
    if makes is None:
        return {**outcome, "measure": measure_of(data), "sum": 0}
    fields = data.GetPointData() if makes == "point" else data.GetCellData()
    fields.RemoveArray("vtkValidPointMask")
    widest = max(reversed(range(fields.GetNumberOfArrays())), key=lambda n: fields.GetArray(n).GetNumberOfComponents())
    return {**outcome, "measure": 0, "sum": sum_of(fields.GetArray(widest))}


def main(job_file, result_file):
    with open(job_file, encoding="utf-8") as file:
        job = json.load(file)
    smp = vtk.vtkSMPTools
    if "threads" in job:
        # Some filters take more threads than `Initialize` allows, though not under this back end.
        if job["threads"] == 1:
            smp.SetBackend("Sequential")
        smp.Initialize(job["threads"])

    samples = []
    for _ in range(job["calls"]):
        sample, output = call(job)
        samples.append(sample)

    backend = smp.GetBackend()
    result = {
        "about": f"{backend} back end, threads: {smp.GetEstimatedNumberOfThreads()}",
        "samples": samples,
        "outcome": outcome_of(output, job.get("makes")),
    }
    with open(result_file, "w", encoding="utf-8") as file:
        json.dump(result, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
