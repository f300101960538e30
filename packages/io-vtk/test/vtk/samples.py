"""Each kind of data set, with every kind of array, as VTK holds it."""

from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model

RANGES = {
    'Bit': (0, 1),
    'SignedChar': (-2**7, 2**7 - 1),
    'UnsignedChar': (0, 2**8 - 1),
    'Short': (-2**15, 2**15 - 1),
    'UnsignedShort': (0, 2**16 - 1),
    'Int': (-2**31, 2**31 - 1),
    'UnsignedInt': (0, 2**32 - 1),
    'IdType': (-2**31, 2**31 - 1),
    'Long': (-2**63, 2**63 - 1),
    'UnsignedLong': (0, 2**64 - 1),
    'LongLong': (-2**63, 2**63 - 1),
    'UnsignedLongLong': (0, 2**64 - 1),
    'Float': (-1e-30, 1e30 / 3),
    'Double': (-1e-300, 1e300 / 3),
}


def array(kind, name, length, width=1, value=lambda i: i / 7):
    result = getattr(core, f'vtk{kind}Array')()
    result.SetName(name)
    result.SetNumberOfComponents(width)
    result.SetNumberOfTuples(length)
    for i in range(length * width):
        result.SetValue(i, value(i))
    return result


def add_fields(fields, length):
    for kind, ends in RANGES.items():
        fields.AddArray(array(kind, kind, length, value=lambda i: ends[i % 2]))
    fields.AddArray(array('String', 'labels', length, value=lambda i: ['é b', '', 'c' * 70][i % 3]))
    fields.AddArray(array('Double', '#5 at 100% é', length, 5))
    velocity = array('Double', 'wind speed', length, 3)
    for component, name in enumerate(['to east', 'north', 'up']):
        velocity.SetComponentName(component, name)
    velocity.GetRange(-1)
    velocity.GetInformation().Set(core.vtkDataArray.UNITS_LABEL(), 'm / s')
    fields.SetVectors(velocity)
    fields.SetNormals(array('Float', 'normals', length, 3))
    fields.SetTCoords(array('Float', 'uv', length, 2))
    fields.SetGlobalIds(array('IdType', 'global', length, value=int))
    fields.SetPedigreeIds(array('Int', 'pedigree', length, value=int))


def with_fields(data):
    points, cells = data.GetNumberOfPoints(), data.GetNumberOfCells()
    add_fields(data.GetPointData(), points)
    add_fields(data.GetCellData(), cells)
    data.GetPointData().SetScalars(array('Float', 'pair', points, 2))
    data.GetPointData().SetTensors(array('Float', 'stress', points, 9))
    data.GetCellData().SetScalars(array('UnsignedChar', 'colour', cells, 3, lambda i: 37 * i % 256))
    data.GetCellData().SetTensors(array('Double', 'strain', cells, 6))
    data.GetFieldData().AddArray(array('Double', 'constants', 3, 2))
    return data


def with_points(data):
    points = core.vtkPoints()
    points.SetData(array('Double', 'points', 12, 3, lambda i: i * i % 11 / 3))
    points.GetData().GetRange(-1)
    data.SetPoints(points)
    return data


def with_cells(data, cells):
    with_points(data).Allocate(len(cells))
    for shape, ids in cells:
        id_list = core.vtkIdList()
        for each in ids:
            id_list.InsertNextId(each)
        data.InsertNextCell(shape, id_list)
    return data


uniform = model.vtkImageData()
uniform.SetDimensions(3, 2, 2)
uniform.SetOrigin(1, -2, 0.5)
uniform.SetSpacing(0.25, 2, 3)

rectilinear = model.vtkRectilinearGrid()
rectilinear.SetDimensions(3, 1, 4)
rectilinear.SetXCoordinates(array('Float', 'x', 3))
rectilinear.SetYCoordinates(array('Double', 'y', 1))
rectilinear.SetZCoordinates(array('Int', 'z', 4, value=lambda i: i * i))

curvilinear = with_points(model.vtkStructuredGrid())
curvilinear.SetDimensions(2, 3, 2)

flat = [(1, [0]), (2, [1, 2]), (3, [0, 1]), (4, [2, 3, 4]), (5, [0, 1, 2]), (9, [3, 4, 5, 6]),
        (7, [7, 8, 9, 10, 11]), (6, [0, 2, 4, 6])]
solid = [(42, [4, 3, 5, 7, 6, 3, 5, 6, 9, 3, 6, 7, 9, 3, 7, 5, 9]), (12, range(8)), (24, range(10)),
         (42, [5, 4, 0, 3, 2, 1, 3, 0, 1, 4, 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4])]

data_sets = {
    'uniform': with_fields(uniform),
    'rectilinear': with_fields(rectilinear),
    'curvilinear': with_fields(curvilinear),
    'poly': with_fields(with_cells(model.vtkPolyData(), flat)),
    'unstructured': with_fields(with_cells(model.vtkUnstructuredGrid(), flat + solid)),
    'empty-uniform': model.vtkImageData(),
    'empty-poly': model.vtkPolyData(),
    'empty-unstructured': model.vtkUnstructuredGrid(),
}
