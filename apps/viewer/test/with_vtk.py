"""What VTK makes of the viewer's exports: with_vtk.py JOB ARGUMENTS..."""

import json
import sys

import vtkmodules.all as vtk


def output(algorithm, data=None):
    if data:
        algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def read(path):
    is_legacy = path.endswith(".vtk")
    reader = vtk.vtkDataSetReader() if is_legacy else vtk.vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    return output(reader)


def describe(data):
    sizes = vtk.vtkCellSizeFilter()
    sizes.ComputeSumOn()
    sums, fields = output(sizes, data).GetFieldData(), data.GetPointData()
    arrays = map(fields.GetArray, range(fields.GetNumberOfArrays()))
    return {
        "cells": data.GetNumberOfCells(),
        "area": sums.GetArray("Area").GetValue(0),
        "volume": sums.GetArray("Volume").GetValue(0),
        "bounds": data.GetBounds(),
        "ranges": {array.GetName(): array.GetRange() for array in arrays},
    }


def contour_beyond(path, field, level, y):
    """The part of a contour that is beyond a plane across the y axis."""
    data = read(path)
    data.GetPointData().SetActiveScalars(field)
    contour = vtk.vtkContourFilter()
    contour.SetValue(0, float(level))
    plane = vtk.vtkPlane()
    plane.SetOrigin(0, float(y), 0)
    plane.SetNormal(0, 1, 0)
    clip = vtk.vtkClipPolyData()
    clip.SetClipFunction(plane)
    return describe(output(clip, output(contour, data)))


def sample(path, field, positions):
    """The field at each position, or None outside the mesh."""
    points, places, probe = vtk.vtkPoints(), vtk.vtkPolyData(), vtk.vtkProbeFilter()
    for position in json.loads(positions):
        points.InsertNextPoint(position)
    places.SetPoints(points)
    probe.SetSourceData(read(path))
    found = output(probe, places).GetPointData()
    values, inside = found.GetArray(field), found.GetArray("vtkValidPointMask")
    count = points.GetNumberOfPoints()
    return [values.GetTuple1(n) if inside.GetTuple1(n) else None for n in range(count)]


JOBS = {"describe": lambda path: describe(read(path)), "contour": contour_beyond, "sample": sample}
print(json.dumps(JOBS[sys.argv[1]](*sys.argv[2:])))
