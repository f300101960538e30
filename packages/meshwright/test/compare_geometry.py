"""Prints what VTK's filters make of some files. The argument is a JSON list of [path, filter, options]."""
import json
import sys

import vtk


def read(path):
    reader = vtk.vtkDataSetReader() if path.endswith(".vtk") else vtk.vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutput()


def run(algorithm, data, **settings):
    algorithm.SetInputData(data)
    for name, value in settings.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.Update()
    return algorithm.GetOutput()


def threshold(data, field, min, max, any=False):
    algorithm = vtk.vtkThreshold()
    algorithm.SetInputArrayToProcess(0, 0, 0, vtk.vtkDataObject.FIELD_ASSOCIATION_POINTS_THEN_CELLS, field)
    return run(algorithm, data, LowerThreshold=min, UpperThreshold=max, AllScalars=not any)


def external_faces(data):
    # As cells of no particular kind, so that a grid's sides share the points along its edges.
    return run(vtk.vtkDataSetSurfaceFilter(), run(vtk.vtkAppendFilter(), data))


def extract_structured(data, min, max, stride):
    extent = [end for axis in zip(min, max) for end in axis]
    return run(vtk.vtkExtractGrid(), data, VOI=extent, SampleRate=stride)


def warp_by_vector(data, field, scale):
    data.GetPointData().SetActiveVectors(field)
    return run(vtk.vtkWarpVector(), data, ScaleFactor=scale)


FILTERS = {
    "threshold": threshold,
    "externalFaces": external_faces,
    "extractStructured": extract_structured,
    "warpByVector": warp_by_vector,
    "extractEdges": lambda data: run(vtk.vtkExtractEdges(), data),
    "triangulate": lambda data: run(vtk.vtkTriangleFilter(), data),
    "tetrahedralize": lambda data: run(vtk.vtkDataSetTriangleFilter(), data),
    "cleanGrid": lambda data, **_: run(vtk.vtkCleanPolyData(), data),
    "surfaceNormals": lambda data: run(vtk.vtkPolyDataNormals(), data, Splitting=False),
    "connectedComponents": lambda data: run(
        vtk.vtkConnectivityFilter(), data, ExtractionMode=vtk.VTK_EXTRACT_ALL_REGIONS, ColorRegions=True
    ),
}


def tuples(array):
    return [array.GetTuple(n) for n in range(array.GetNumberOfTuples())] if array else []


def sums(attributes):
    arrays = [attributes.GetArray(n) for n in range(attributes.GetNumberOfArrays())]
    return {array.GetName(): sum(map(sum, tuples(array))) for array in arrays if array}


def describe(name, data):
    sizes = sums(run(vtk.vtkCellSizeFilter(), data).GetCellData())
    regions = data.GetCellData().GetArray("RegionId")
    return {
        "points": data.GetNumberOfPoints(),
        "cells": data.GetNumberOfCells(),
        "bounds": data.GetBounds(),
        "measure": sizes["Volume"] or sizes["Area"] or sizes["Length"],
        "pointSums": sums(data.GetPointData()),
        "normals": tuples(data.GetPointData().GetNormals()) if name == "surfaceNormals" else [],
        "regions": regions.GetRange()[1] + 1 if regions else 0,
    }


jobs = json.loads(sys.argv[1])
print(json.dumps([describe(name, FILTERS[name](read(path), **options)) for path, name, options in jobs]))
