"""Has VTK write one of the groups of XML files below into a folder, and prints their paths."""

import itertools
import json
import os
import sys

from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkIOXML as xml
from vtkmodules.vtkImagingCore import vtkRTAnalyticSource
from vtkmodules.vtkIOParallelXML import vtkXMLPImageDataWriter

sys.dont_write_bytecode = True
from samples import array, data_sets, flat, solid, with_cells, with_fields

group, folder = sys.argv[1:]


def write(data, name, *settings):
    writer = getattr(xml, f'vtkXML{data.GetClassName()[3:].replace("DataSet", "Data")}Writer')()
    writer.SetInputData(data)
    writer.SetFileName(os.path.join(folder, f'{name}.{writer.GetDefaultFileExtension()}'))
    # Several blocks for most arrays, of which some end on a full one.
    writer.SetBlockSize(96)
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()
    return writer.GetFileName()


ENCODINGS = {
    'ascii': ['SetDataModeToAscii'],
    'inline': ['SetDataModeToBinary'],
    'base64': ['SetDataModeToAppended', 'EncodeAppendedDataOn'],
    'raw': ['SetDataModeToAppended', 'EncodeAppendedDataOff'],
}


def combinations():
    """VTK picks the version: 0.1 or 1.0 by the header's width, and 2.2 if there is a Lagrange hexahedron."""
    curved = with_fields(with_cells(model.vtkUnstructuredGrid(), [*flat, *solid, (72, range(8))]))
    curved.GetCellData().AddArray(array('UnsignedChar', 'vtkGhostType', curved.GetNumberOfCells(), value=lambda i: i % 2))
    for name, mesh in [('plain', data_sets['unstructured']), ('curved', curved)]:
        for encoding, compressor, header, order, ids in itertools.product(
                ENCODINGS, ['None', 'ZLib', 'LZ4', 'LZMA'], ['UInt32', 'UInt64'], ['LittleEndian', 'BigEndian'], ['Int32', 'Int64']):
            yield write(mesh, '-'.join([name, encoding, compressor, header, order, ids]), *ENCODINGS[encoding],
                        f'SetCompressorTypeTo{compressor}', f'SetHeaderTypeTo{header}', f'SetByteOrderTo{order}', f'SetIdTypeTo{ids}')


def kinds():
    for name, direction in {'turned': [0, -1, 0, 1, 0, 0, 0, 0, 1], 'flipped': [-1, 0, 0, 0, 1, 0, 0, 0, -1]}.items():
        data_sets[name] = model.vtkImageData()
        data_sets[name].DeepCopy(data_sets['uniform'])
        data_sets[name].SetExtent(-1, 1, 2, 3, 4, 5)
        data_sets[name].SetDirectionMatrix(direction)
    for (name, data), encoding in itertools.product(data_sets.items(), ['ascii', 'raw']):
        yield write(data, f'{name}-{encoding}', *ENCODINGS[encoding])


def indices():
    inner, outer = model.vtkMultiBlockDataSet(), model.vtkMultiBlockDataSet()
    for parent, blocks in [(inner, ['poly', None, 'rectilinear']), (outer, ['unstructured', inner, 'uniform'])]:
        for index, block in enumerate(blocks):
            parent.SetBlock(index, block if block is inner else data_sets.get(block))
            parent.GetMetaData(index).Set(parent.NAME(), block if isinstance(block, str) else 'group')
    yield write(outer, 'my blöcks')

    source = vtkRTAnalyticSource()
    source.SetWholeExtent(-2, 2, 0, 3, 1, 3)
    for writer, name in [(vtkXMLPImageDataWriter(), 'parallel.pvti'), (xml.vtkXMLImageDataWriter(), 'pieces.vti')]:
        writer.SetInputConnection(source.GetOutputPort())
        writer.SetFileName(os.path.join(folder, name))
        writer.SetNumberOfPieces(3)
        if name == 'parallel.pvti':
            writer.SetEndPiece(2)
        writer.Write()
        yield writer.GetFileName()


print(json.dumps(list(globals()[group]())))
