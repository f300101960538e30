"""Has VTK write each kind of data set, in each version and encoding, and prints the paths."""

import json
import os
import sys

from vtkmodules import vtkIOLegacy as legacy

sys.dont_write_bytecode = True
from samples import data_sets


def writer_for(data):
    """The general writer ignores the version that it is given."""
    kind = data.GetClassName().replace('ImageData', 'StructuredPoints')
    return getattr(legacy, f'{kind}Writer')()


paths = []
for name, data in data_sets.items():
    for version in [42, 51]:
        for encoding in ['ASCII', 'Binary']:
            paths.append(os.path.join(sys.argv[1], f'{name}-{version}-{encoding}.vtk'))
            writer = writer_for(data)
            writer.SetInputData(data)
            writer.SetFileName(paths[-1])
            writer.SetFileVersion(version)
            getattr(writer, f'SetFileTypeTo{encoding}')()
            writer.Write()
print(json.dumps(paths))
