"""Compares a .vtp with VTK's own contour: compare_contour.py INPUT FIELD LEVEL RESULT.vtp.

Meshwright has no part in reading INPUT here.
"""

import json
import math
import re
import sys
from pathlib import Path

import vtkmodules.all as vtk


def doubles(values, name=None):
    array = vtk.vtkDoubleArray()
    array.SetName(name)
    for value in values:
        array.InsertNextValue(value)
    return array


def read_legacy(path):
    reader = vtk.vtkDataSetReader()
    reader.SetFileName(str(path))
    reader.ReadAllScalarsOn()
    reader.Update()
    return reader.GetOutput()


def read_hdf5_tetrahedra(path, field):
    import h5py

    with h5py.File(path) as file:
        mesh = file["mesh"]
        points = vtk.vtkPoints()
        points.SetDataTypeToDouble()
        for point in zip(*(mesh["coordsets/coords/values"][axis][:] for axis in "xyz")):
            points.InsertNextPoint(point)
        grid = vtk.vtkUnstructuredGrid()
        grid.SetPoints(points)
        for ids in mesh["topologies/mesh/elements/connectivity"][:].reshape(-1, 4).tolist():
            grid.InsertNextCell(vtk.VTK_TETRA, 4, ids)
        grid.GetPointData().AddArray(doubles(mesh["fields"][field]["values"][:], field))
    return grid


def read_yaml_rectangles(root, field):
    """Each domain has three lists: its x, its y and the values of its only field."""
    for path in sorted(root.with_suffix("").glob("*.yaml")):
        for domain in re.split(r"(?m)^domain_\d+:", path.read_text())[1:]:
            lists = {key: json.loads(text) for key, text in re.findall(r"(\w+): (\[.*\])", domain)}
            grid = vtk.vtkRectilinearGrid()
            grid.SetDimensions(len(lists["x"]), len(lists["y"]), 1)
            grid.SetXCoordinates(doubles(lists["x"]))
            grid.SetYCoordinates(doubles(lists["y"]))
            grid.SetZCoordinates(doubles([0]))
            grid.GetPointData().AddArray(doubles(lists["values"], field))
            yield grid


def read_domains(path, field):
    if path.suffix == ".vtk":
        return [read_legacy(path)]
    if path.read_bytes().startswith(b"\x89HDF"):
        return [read_hdf5_tetrahedra(path, field)]
    return read_yaml_rectangles(path, field)


def contour(domains, field, level):
    """With VTK's default settings, under which tetrahedra share a point only along a common edge.

    Other settings also join points that merely coincide, such as those on a seam.
    """
    pieces = vtk.vtkAppendPolyData()
    for domain in domains:
        domain.GetPointData().SetActiveScalars(field)
        algorithm = vtk.vtkContourFilter()
        algorithm.SetInputData(domain)
        algorithm.SetValue(0, level)
        algorithm.Update()
        pieces.AddInputData(algorithm.GetOutput())
    pieces.Update()
    pieces.GetOutput().GetPointData().RemoveArray("Normals")
    return pieces.GetOutput()


def describe(data):
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.ComputeSumOn()
    sizes.Update()
    sums, fields = sizes.GetOutput().GetFieldData(), data.GetPointData()
    return {
        "points": data.GetNumberOfPoints(),
        "measure": sums.GetArray("Area" if data.GetNumberOfPolys() else "Length").GetValue(0),
        "fields": [fields.GetArrayName(n) for n in range(fields.GetNumberOfArrays())],
    }


def farthest(source, target):
    """The greatest distance from a point of `source` to the nearest point of `target`."""
    locator = vtk.vtkStaticPointLocator()
    locator.SetDataSet(target)
    locator.BuildLocator()
    points = map(source.GetPoint, range(source.GetNumberOfPoints()))
    return max(math.dist(at, target.GetPoint(locator.FindClosestPoint(at))) for at in points)


def main(source, field, level, result):
    reader = vtk.vtkXMLPolyDataReader()
    reader.SetFileName(result)
    reader.Update()
    ours = reader.GetOutput()
    theirs = contour(read_domains(Path(source), field), field, float(level))
    # As a share of the diagonal of the bounds.
    gap = max(farthest(ours, theirs), farthest(theirs, ours)) / theirs.GetLength()
    print(json.dumps({"ours": describe(ours), "theirs": describe(theirs), "gap": gap}))


main(*sys.argv[1:])
