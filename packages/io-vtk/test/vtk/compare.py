"""Takes pairs of files, and prints what VTK finds in the first of a pair but not in the second."""

import json
import sys

import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkFiltersCore import vtkAppendFilter

sys.dont_write_bytecode = True
from describe import read, values_of


def geometry_of(data):
    if data.IsA('vtkImageData'):
        return {'grid': [*data.GetDimensions(), *data.GetBounds()]}
    if data.IsA('vtkRectilinearGrid'):
        return {axis: vtk_to_numpy(getattr(data, f'Get{axis}Coordinates')()) for axis in 'XYZ'}
    points = {'points': vtk_to_numpy(data.GetPoints().GetData())}
    if data.IsA('vtkStructuredGrid'):
        return {**points, 'grid': data.GetDimensions()}
    if data.IsA('vtkPolyData'):
        listing = vtkAppendFilter()
        listing.SetInputData(data)
        listing.Update()
        data = listing.GetOutput()
    cells = data.GetCells()
    arrays = {'shapes': data.GetCellTypesArray(), 'offsets': cells.GetOffsetsArray(),
              'connectivity': cells.GetConnectivityArray(), 'faces': data.GetFaces()}
    return {**points, **{name: vtk_to_numpy(array) for name, array in arrays.items() if array}}


def contents(path):
    data = read(path)
    if path.endswith('.vtm'):
        data = data.GetBlock(0)
    found = geometry_of(data)
    for kind in ['Point', 'Cell', 'Field']:
        arrays = getattr(data, f'Get{kind}Data')()
        for array in map(arrays.GetAbstractArray, range(arrays.GetNumberOfArrays())):
            is_plain = array.IsNumeric() and not array.IsA('vtkBitArray')
            found[f'{kind} {array.GetName()}'] = vtk_to_numpy(array) if is_plain else values_of(array)
    return found


def differences(original, copy):
    vtkOutputWindow.SetInstance(vtkStringOutputWindow())
    expected = contents(original)
    messages = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(messages)
    found = contents(copy)
    if messages.GetOutput():
        yield f'{copy}: {messages.GetOutput()}'
    yield from (f'{copy}: {key}' for key in expected if not numpy.array_equal(expected[key], found.get(key)))


print(json.dumps([line for pair in zip(sys.argv[1::2], sys.argv[2::2]) for line in differences(*pair)]))
