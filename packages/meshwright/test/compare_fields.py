"""Prints what VTK's filters make of one point field of a file: compare_fields.py FILE FIELD."""
import json
import sys

from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkCellDataToPointData, vtkPointDataToCellData
from vtkmodules.vtkFiltersGeneral import vtkGradientFilter
from vtkmodules.vtkFiltersParallel import vtkIntegrateAttributes
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

path, name = sys.argv[1:]


def run(algorithm, data=None):
    if data is not None:
        algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def numbers(attributes, array):
    return vtk_to_numpy(attributes.GetArray(array)).ravel().tolist()


reader = vtkDataSetReader() if path.endswith(".vtk") else vtkXMLGenericDataObjectReader()
reader.SetFileName(path)
mesh = run(reader)

# As doubles, since VTK rounds the averages of integers.
field = numpy_to_vtk(vtk_to_numpy(mesh.GetPointData().GetArray(name)).astype("d"), deep=True)
field.SetName(name)
mesh.GetPointData().Initialize()
mesh.GetCellData().Initialize()
mesh.GetPointData().AddArray(field)

zoned = run(vtkPointDataToCellData(), mesh)
differences = vtkGradientFilter()
differences.SetInputScalars(0, name)
is_flow = field.GetNumberOfComponents() == 3
differences.SetComputeDivergence(is_flow)
differences.SetComputeVorticity(is_flow)
differences.SetComputeQCriterion(is_flow)
slopes = run(differences, mesh).GetPointData()
sizes = run(vtkCellSizeFilter(), mesh).GetCellData()

result = {
    "cellAverage": numbers(zoned.GetCellData(), name),
    "pointAverage": numbers(run(vtkCellDataToPointData(), zoned).GetPointData(), name),
    "gradient": numbers(slopes, "Gradients"),
    "measure": [abs(sum(each)) for each in zip(*(numbers(sizes, n) for n in ["Area", "Volume"]))],
    "integral": numbers(run(vtkIntegrateAttributes(), mesh).GetPointData(), name),
}
if is_flow:
    for ours, theirs in [("divergence", "Divergence"), ("vorticity", "Vorticity"), ("qCriterion", "Q-criterion")]:
        result[ours] = numbers(slopes, theirs)
print(json.dumps(result))
