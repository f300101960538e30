"""Has meshio or Gmsh write a mesh into a folder. Prints the paths, and the mesh as the program holds it."""

import json
import os
import sys

program, folder = sys.argv[1:]


def with_meshio():
    import meshio
    import numpy

    points = numpy.arange(30).reshape(10, 3) ** 2 % 17 / 4
    blocks = {'tetra': (10, [[0, 1, 2, 3], [4, 5, 6, 7]]), 'triangle': (5, [[7, 8, 9]]), 'tetra10': (24, [list(range(10))])}
    mesh = meshio.Mesh(
        points,
        [(name, cells) for name, (_, cells) in blocks.items()],
        point_data={'heat': points[:, 0].astype('f4'), 'wind': -points},
        cell_data={'material': [numpy.array(ids) for ids in [[1, 2], [3], [4]]]},
    )
    forms = [('vtu', 'vtu', {'binary': False})]
    forms += [('vtu', 'vtu', {'compression': c, 'header_type': h}) for c in [None, 'zlib', 'lzma'] for h in [None, 'UInt64']]
    forms += [('vtk', version, {'binary': binary}) for version in ['vtk42', 'vtk'] for binary in [False, True]]
    paths = [os.path.join(folder, f'{n}.{extension}') for n, (extension, _, _) in enumerate(forms)]
    for path, (_, form, options) in zip(paths, forms):
        meshio.write(path, mesh, file_format=form, **options)
    return {
        'paths': paths,
        'points': points.ravel().tolist(),
        'cells': [{'shape': shape, 'pointIds': ids} for shape, cells in blocks.values() for ids in cells],
        'fields': {
            'point heat': {'components': 1, 'values': points[:, 0].tolist()},
            'point wind': {'components': 3, 'values': (-points).ravel().tolist()},
            'cell material': {'components': 1, 'values': [1, 2, 3, 4]},
        },
    }


def with_gmsh():
    import gmsh

    gmsh.initialize()
    gmsh.option.setNumber('General.Terminal', 0)
    gmsh.model.occ.addBox(0, 0, 0, 1, 2, 3)
    gmsh.model.occ.synchronize()
    gmsh.model.addPhysicalGroup(3, [1], 7)
    gmsh.option.setNumber('Mesh.MeshSizeMin', 2)
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.setOrder(2)
    paths = [os.path.join(folder, f'{name}.vtk') for name in ['ascii', 'binary']]
    for binary, path in enumerate(paths):
        gmsh.option.setNumber('Mesh.Binary', binary)
        gmsh.write(path)
    return {
        'paths': paths,
        'pointCount': len(gmsh.model.mesh.getNodes()[0]),
        'cellCount': len(gmsh.model.mesh.getElements(3)[1][0]),
    }


print(json.dumps(globals()[f'with_{program}']()))
