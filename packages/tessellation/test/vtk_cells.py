"""Prints VTK's high-order cells, with random points, and positions that VTK evaluates in them."""

import json
import random

import vtkmodules.all as vtk

random.seed(1)
FIXED = [21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 37]
SIZES = {
    0: lambda p, q, r: p + 1,
    1: lambda p, q, r: (p + 1) * (p + 2) // 2,
    2: lambda p, q, r: (p + 1) * (q + 1),
    3: lambda p, q, r: (p + 1) * (p + 2) * (p + 3) // 6,
    4: lambda p, q, r: (p + 1) * (q + 1) * (r + 1),
    5: lambda p, q, r: (p + 1) * (p + 2) // 2 * (r + 1),
}


def describe(shape, size, degrees=None):
    grid, points = vtk.vtkUnstructuredGrid(), vtk.vtkPoints()
    points.SetDataTypeToDouble()
    numbers = [[random.random() for _ in range(3)] for _ in range(size)]
    for point in numbers:
        points.InsertNextPoint(point)
    grid.SetPoints(points)
    grid.InsertNextCell(shape, size, list(range(size)))
    if degrees:
        array = vtk.vtkDoubleArray()
        array.SetName("HigherOrderDegrees")
        array.SetNumberOfComponents(3)
        array.InsertNextTuple(degrees)
        grid.GetCellData().SetHigherOrderDegrees(array)
    cell, samples = grid.GetCell(0), []
    for at in ([0.11, 0.23, 0.17], [0.52, 0.07, 0.31]):
        # The cubic line runs from -1 to 1, and a pyramid is a cube with its top at the apex.
        own = [2 * at[0] - 1, 0, 0] if shape == 35 else at
        if shape == 27:
            at = [at[0] * (1 - at[2]) + at[2] / 2, at[1] * (1 - at[2]) + at[2] / 2, at[2]]
        if shape == 37:
            # Only its faces are the same functions as VTK's, whose apex is at 1 and base at 1/2.
            at = [at[0], at[2] / 2, at[2]] if at[0] > 0.5 else [at[0], at[1], 0]
            own = [at[0], at[1], (1 + at[2]) / 2]
        position = [0.0] * 3
        cell.EvaluateLocation(vtk.reference(0), own, position, [0.0] * size)
        samples.append({"at": at[: cell.GetCellDimension()], "position": position})
    return {"shape": shape, "points": sum(numbers, []), "degrees": degrees, "samples": samples}


def size_of(shape):
    cell = vtk.vtkGenericCell()
    cell.SetCellType(shape)
    return cell.GetNumberOfPoints()


cells = [describe(shape, size_of(shape)) for shape in FIXED] + [describe(69, 7)]
for first in (68, 75):
    for base, size in SIZES.items():
        cells += [describe(first + base, size(p, p, p)) for p in (1, 2, 3, 4, 5, 7)]
    for base, degrees in ((2, [2, 4, 0]), (4, [3, 2, 4]), (5, [4, 4, 2])):
        cells.append(describe(first + base, SIZES[base](*degrees), degrees))
print(json.dumps(cells))
