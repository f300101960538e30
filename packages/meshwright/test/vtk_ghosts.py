"""For each file: what VTK makes of its ghost arrays, and the names of its field data."""
import json
import sys

import vtk

READERS = {"vtk": vtk.vtkDataSetReader, "vtm": vtk.vtkXMLMultiBlockDataReader}


def describe(data):
    if data.IsA("vtkMultiBlockDataSet"):
        return [describe(data.GetBlock(n)) for n in range(data.GetNumberOfBlocks())]
    ghosts, fields = data.GetCellGhostArray(), data.GetFieldData()
    real = vtk.vtkUnstructuredGrid()
    listing = vtk.vtkAppendFilter()
    listing.SetInputData(data)
    listing.Update()
    real.DeepCopy(listing.GetOutput())
    real.RemoveGhostCells()
    return {
        "marks": ghosts and [ghosts.GetValue(n) for n in range(data.GetNumberOfCells())],
        "owned": real.GetNumberOfCells(),
        "extent": data.GetExtent() if hasattr(data, "GetExtent") else None,
        "fieldData": [fields.GetArrayName(n) for n in range(fields.GetNumberOfArrays())],
    }


def read(path):
    reader = READERS.get(path[-3:], vtk.vtkXMLGenericDataObjectReader)()
    reader.SetFileName(path)
    reader.Update()
    return describe(reader.GetOutput())


messages = vtk.vtkStringOutputWindow()
vtk.vtkOutputWindow.SetInstance(messages)
found = [read(path) for path in sys.argv[1:]]
assert not messages.GetOutput(), messages.GetOutput()
print(json.dumps(found))
