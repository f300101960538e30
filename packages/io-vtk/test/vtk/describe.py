"""Prints as JSON what VTK reads from each file named on the command line."""

import json
import sys

from vtkmodules.vtkCommonCore import vtkDataArray, vtkIdList, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOLegacy import vtkDataSetReader
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

POLYHEDRON = 42
ROLES = ['scalars', 'vectors', 'normals', 'texture-coordinates', 'tensors', 'global-ids', 'pedigree-ids']


def read(path):
    if path.endswith('.vtk'):
        reader = vtkDataSetReader()
        for kind in ['Scalars', 'Vectors', 'Normals', 'Tensors', 'ColorScalars', 'TCoords', 'Fields']:
            getattr(reader, f'ReadAll{kind}On')()
    else:
        reader = vtkXMLGenericDataObjectReader()
    reader.SetFileName(path)
    reader.Update()
    return reader.GetOutput()


def spelled(value):
    """JSON has no NaN and no 64-bit integers, so numbers travel as text."""
    return json.dumps(value)


def values_of(array):
    if array.GetDataTypeAsString() == 'char':
        return memoryview(array).cast('B').cast('b')
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def ids(id_list):
    return [id_list.GetId(i) for i in range(id_list.GetNumberOfIds())]


def describe_cell(data, index):
    points = vtkIdList()
    data.GetCellPoints(index, points)
    cell = {'shape': data.GetCellType(index), 'pointIds': ids(points)}
    if cell['shape'] == POLYHEDRON:
        data.GetFaceStream(index, points)
        cell['faceStream'] = ids(points)
    return cell


def describe_fields(arrays, association):
    for index in range(arrays.GetNumberOfArrays()):
        array = arrays.GetAbstractArray(index)
        width = array.GetNumberOfComponents()
        field = {
            'components': width,
            'values': [spelled(value) for value in values_of(array)],
        }
        if array.IsA('vtkBitArray'):
            field['bits'] = True
        role = -1 if association == 'whole' else arrays.IsArrayAnAttribute(index)
        if 0 <= role < len(ROLES):
            field['role'] = ROLES[role]
        if array.GetName() == 'vtkGhostType':
            field['role'] = 'ghosts'
        if array.HasAComponentName():
            field['componentNames'] = [array.GetComponentName(c) for c in range(width)]
        if array.GetInformation().Has(vtkDataArray.UNITS_LABEL()):
            field['units'] = array.GetInformation().Get(vtkDataArray.UNITS_LABEL())
        yield f'{association} {array.GetName()}', field


def describe_blocks(data):
    blocks = data.NewIterator()
    blocks.InitTraversal()
    while not blocks.IsDoneWithTraversal():
        name = blocks.GetCurrentMetaData().Get(data.NAME())
        yield {'name': name, **describe_data(blocks.GetCurrentDataObject())}
        blocks.GoToNextItem()


def describe_data(data):
    return {
        'points': [spelled(x) for i in range(data.GetNumberOfPoints()) for x in data.GetPoint(i)],
        'cells': [describe_cell(data, i) for i in range(data.GetNumberOfCells())],
        'fields': dict([
            *describe_fields(data.GetPointData(), 'point'),
            *describe_fields(data.GetCellData(), 'cell'),
            *describe_fields(data.GetFieldData(), 'whole'),
        ]),
    }


def describe(path):
    messages = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(messages)
    data = read(path)
    found = {'blocks': list(describe_blocks(data))} if path.endswith('.vtm') else describe_data(data)
    return {**found, 'complaints': messages.GetOutput()}


if __name__ == '__main__':
    print(json.dumps([describe(path) for path in sys.argv[1:]]))
