"""Does what VTK does with a file's points or seeds: probe|trace INPUT OPTIONS.json."""

import json
import sys

import vtkmodules.all as vtk


def read(path):
    if path.endswith(".vtk"):
        reader = vtk.vtkDataSetReader()
        reader.ReadAllScalarsOn()
        reader.ReadAllVectorsOn()
    else:
        reader = vtk.vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutputDataObject(0)


def cloud(positions):
    points = vtk.vtkPoints()
    points.SetDataTypeToDouble()
    for position in positions:
        points.InsertNextPoint(position)
    data = vtk.vtkPolyData()
    data.SetPoints(points)
    return data


def tuples(array):
    return [array.GetTuple(n) for n in range(array.GetNumberOfTuples())]


def probe(data, options):
    numbered = vtk.vtkIdFilter()
    numbered.SetInputData(data)
    numbered.PointIdsOff()
    numbered.SetCellIdsArrayName("cell")
    numbered.Update()
    prober = vtk.vtkProbeFilter()
    prober.SetInputData(cloud(options["points"]))
    prober.SetSourceData(numbered.GetOutput())
    # By default VTK walks from the nearest point, and misses some cells.
    prober.SetCellLocatorPrototype(vtk.vtkStaticCellLocator())
    prober.Update()
    found = prober.GetOutput().GetPointData()
    return {name: tuples(found.GetArray(name)) for name in ["vtkValidPointMask", "cell", *options["fields"]]}


def trace(data, options):
    """For each seed, rows of the time and the position."""
    data.GetPointData().SetActiveVectors(options["field"])
    tracer = vtk.vtkStreamTracer()
    tracer.SetInputData(data)
    tracer.SetSourceData(cloud(options["points"]))
    tracer.SetInterpolatorTypeToCellLocator()
    tracer.SetIntegratorTypeToRungeKutta4()
    tracer.SetIntegrationStepUnit(tracer.LENGTH_UNIT)
    tracer.SetInitialIntegrationStep(options["length"] / 1000)
    tracer.SetMaximumPropagation(options["length"])
    tracer.SetComputeVorticity(False)
    tracer.Update()
    lines, ids, result = tracer.GetOutput(), vtk.vtkIdList(), {}
    times = lines.GetPointData().GetArray("IntegrationTime")
    for cell in range(lines.GetNumberOfCells()):
        lines.GetCellPoints(cell, ids)
        some = [ids.GetId(n) for n in range(0, ids.GetNumberOfIds(), 100)]
        seed = lines.GetCellData().GetArray("SeedIds").GetValue(cell)
        result[seed] = [[times.GetValue(n), *lines.GetPoint(n)] for n in some]
    return result


job, source, given = sys.argv[1:]
print(json.dumps({"probe": probe, "trace": trace}[job](read(source), json.loads(given))))
