import { deflateSync } from 'node:zlib';

export const TETRAHEDRON = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian">
<UnstructuredGrid>
<Piece NumberOfPoints="4" NumberOfCells="1">
<PointData Scalars="température">
<DataArray type="Float64" Name="température" format="ascii">
1000.0 2.5 -3 4
</DataArray>
</PointData>
<Points>
<DataArray type="Float32" NumberOfComponents="3" format="ascii">
0 0 0 1 0 0
0 1 0 0 0 1
</DataArray>
</Points>
<Cells>
<DataArray type="Int32" Name="connectivity" format="ascii">0 1 2 3</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">4</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">10</DataArray>
</Cells>
</Piece>
</UnstructuredGrid>
</VTKFile>
`;

export const bytes = (...parts) =>
  Buffer.concat(
    parts.map((part) =>
      Buffer.from(
        typeof part === 'string'
          ? part
          : part.buffer.slice(part.byteOffset, part.byteOffset + part.byteLength),
      ),
    ),
  );

/** An image of `count` points, with one array of 16-bit integers whose stored bytes are `data`. */
export function image(
  data,
  { count = 4, root = '', encoding = 'raw', end = '\n</AppendedData></VTKFile>' } = {},
) {
  const extent = `0 ${count - 1} 0 0 0 0`;
  return bytes(
    `<VTKFile type="ImageData" ${root}><ImageData WholeExtent="${extent}"><Piece Extent="${extent}"><PointData>
    <DataArray type="Int16" Name="a" format="appended" offset="0"/></PointData></Piece></ImageData>
    <AppendedData encoding="${encoding}">\n _`,
    data,
    end,
  );
}

export const compressor = (name) => ({ root: `compressor="vtk${name}DataCompressor"` });

/** One compressed block that claims to hold `size` bytes. */
export const block = (size, packed) => bytes(Uint32Array.of(1, size, 0, packed.length), packed);
export const zlibBlock = (size, values) => block(size, deflateSync(values));

/** Eight zero bytes, as Python's lzma module packs them. */
export const XZ_ZEROS = Buffer.from(
  '/Td6WFoAAAFpIt42AgAhAQwAAACPmEGc4AAHAAZdAABqflYAAAAAAGnfImUAAR4IxgIc+pBCmQ0BAAAAAAFZWg==',
  'base64',
);
