"""Cuts a file as VTK does, and describes that and our result alike: INPUT OPTIONS.json RESULT.vtu."""

import json
import math
import sys

import vtkmodules.all as vtk


def run(algorithm, data=None, **settings):
    if data is not None:
        algorithm.SetInputData(data)
    for name, value in settings.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.Update()
    return algorithm.GetOutputDataObject(0)


def read(path):
    if path.endswith(".vtk"):
        return run(vtk.vtkDataSetReader(), FileName=path, ReadAllScalars=True)
    return run(vtk.vtkXMLGenericDataObjectReader(), FileName=path)


def cut(data, options):
    def clip(data, **settings):
        return run(vtk.vtkTableBasedClipDataSet(), data, **settings)

    if "normal" in options:
        plane = vtk.vtkPlane()
        plane.SetOrigin(options["origin"])
        plane.SetNormal(options["normal"])
        if options["filter"] == "slice":
            return run(vtk.vtkCutter(), data, CutFunction=plane)
        if options["filter"] == "extractRegion":
            return run(vtk.vtkExtractGeometry(), data, ImplicitFunction=plane, ExtractInside=False)
        return clip(data, ClipFunction=plane)
    if options["filter"] == "isoVolume":
        return clip(clip(data, Value=options["min"]), Value=options["max"], InsideOut=True)
    return clip(data, Value=options["value"], InsideOut=options.get("invert", False))


def describe(data, field):
    """Sums over simplices, since VTK's own sums let cells of opposite handedness cancel."""
    simplices = run(vtk.vtkCellSizeFilter(), run(vtk.vtkDataSetTriangleFilter(), data))
    sizes = [simplices.GetCellData().GetArray(name) for name in ("Area", "Volume")]
    values, ids = simplices.GetPointData().GetArray(field), vtk.vtkIdList()
    measure = integral = 0
    for cell in range(simplices.GetNumberOfCells()):
        simplices.GetCellPoints(cell, ids)
        size, count = sum(abs(each.GetValue(cell)) for each in sizes), ids.GetNumberOfIds()
        measure += size
        if values:
            integral += size * sum(values.GetTuple1(ids.GetId(n)) for n in range(count)) / count
    return {"measure": measure, "integral": integral}


def share_found(source, target):
    """The share of the points of `source` that `target` has too, to a millionth of its diagonal."""
    locator = vtk.vtkStaticPointLocator()
    locator.SetDataSet(target)
    locator.BuildLocator()
    points = [source.GetPoint(n) for n in range(source.GetNumberOfPoints())]
    gaps = [math.dist(at, target.GetPoint(locator.FindClosestPoint(at))) for at in points]
    reach = 1e-6 * target.GetLength()
    return sum(gap <= reach for gap in gaps) / len(gaps)


def on_edges(result, data):
    """The points of `result` that lie on an edge of `data`."""
    locator = vtk.vtkCellLocator()
    locator.SetDataSet(run(vtk.vtkExtractEdges(), data))
    locator.BuildLocator()
    kept, squared = vtk.vtkPolyData(), vtk.reference(0.0)
    kept.SetPoints(vtk.vtkPoints())
    for at in map(result.GetPoint, range(result.GetNumberOfPoints())):
        locator.FindClosestPoint(at, [0.0] * 3, vtk.reference(0), vtk.reference(0), squared)
        if math.sqrt(squared) <= 1e-6 * data.GetLength():
            kept.GetPoints().InsertNextPoint(at)
    return kept


def main(source, options, result):
    options, data, ours = json.loads(options), read(source), read(result)
    field = options.get("field", "")
    data.GetPointData().SetActiveScalars(field)
    theirs = cut(data, options)
    # Either may have more: unused points, points inside cells, or points on diagonals.
    a, b = (on_edges(each, data) if options["onEdges"] else each for each in (ours, theirs))
    found = max(share_found(b, a), share_found(a, b))
    print(json.dumps({"ours": describe(ours, field), "theirs": describe(theirs, field), "found": found}))


main(*sys.argv[1:])
