"""Times one of VTK's filters: run_vtk.py JOB.json RESULT.json. src/job.ts describes both files."""

import json
import sys
import time

import vtkmodules.all as vtk

ARRAY_CLASSES = {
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


def load_cells(mesh):
    points = vtk.vtkPoints()
    points.SetData(load_array(mesh["points"]))
    # VTK reads ids of its own width in place, and copies narrower ones cell by cell.
    ids = vtk.vtkIdTypeArray()
    ids.DeepCopy(load_array(mesh["connectivity"]))
    cells = vtk.vtkCellArray()
    cells.SetData(mesh["pointsPerCell"], ids)
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(points)
    grid.SetCells(mesh["shape"], cells)
    return grid


def load_mesh(mesh):
    data = load_grid(mesh) if mesh["kind"] == "uniform" else load_cells(mesh)
    for field in mesh["fields"]:
        array = load_array(field)
        array.SetName(field["name"])
        holder = data.GetPointData() if field["association"] == "point" else data.GetCellData()
        if holder.GetScalars() is None:
            holder.SetScalars(array)
        else:
            holder.AddArray(array)
    return data


def configured(job):
    algorithm = getattr(vtk, job["peer"]["filter"])()
    for name, values in job["peer"]["set"].items():
        getattr(algorithm, "Set" + name)(*values)
    if "file" in job:
        algorithm.SetFileName(job["file"])
    return algorithm


def call(job):
    algorithm = configured(job)
    if "file" not in job:
        algorithm.SetInputData(load_mesh(job["mesh"]))
    cpu, start = time.process_time(), time.perf_counter()
    algorithm.Update()
    wall, cpu = time.perf_counter() - start, time.process_time() - cpu
    return {"wall": 1000 * wall, "cpu": 1000 * cpu}, algorithm.GetOutput()


def area_of(data):
    if not data.IsA("vtkPolyData"):
        return 0
    mass = vtk.vtkMassProperties()
    mass.SetInputData(data)
    return mass.GetSurfaceArea()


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

    version = vtk.vtkVersion.GetVTKVersion()
    backend = smp.GetBackend()
    result = {
        "about": f"{version}, {backend} back end, threads: {smp.GetEstimatedNumberOfThreads()}",
        "samples": samples,
        "outcome": {
            "points": output.GetNumberOfPoints(),
            "cells": output.GetNumberOfCells(),
            "area": area_of(output),
        },
    }
    with open(result_file, "w", encoding="utf-8") as file:
        json.dump(result, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
