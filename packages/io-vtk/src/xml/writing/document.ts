import type { Zlib } from '../../compression/codec.js';
import { HOST_ORDER } from '../../model/byte-order.js';
import { asciiText, type Parts, someFloats, toBytes } from '../../model/output.js';
import { type Attributes, type Element, escapeXml, openTag } from './elements.js';
import {
  base64Bytes,
  compressedArray,
  HEADER_BYTES,
  plainArray,
  type StoredArray,
} from './encodings.js';

/** How a file stores its arrays. */
export interface Storage {
  readonly encoding: 'raw' | 'base64' | 'ascii';
  /** Given if they are to be compressed. */
  readonly zlib?: Zlib;
  readonly signal?: AbortSignal;
}

type Text = AsyncIterable<string | Uint8Array>;

function* base64Lines({ runs }: StoredArray): Parts {
  for (const run of runs) yield* base64Bytes(run);
  yield '\n';
}

class DocumentWriter {
  readonly #appended: StoredArray[] = [];
  #offset = 0;

  constructor(private readonly storage: Storage) {}

  async *document(body: Element, version: string): Text {
    const root = openTag('VTKFile', {
      type: body.tag,
      version,
      byte_order: HOST_ORDER,
      header_type: `UInt${8 * HEADER_BYTES}`,
      compressor: this.storage.zlib && 'vtkZLibDataCompressor',
    });
    yield `<?xml version="1.0"?>\n${root}>\n`;
    yield* this.#element(body, '  ');
    if (this.#appended.length > 0) {
      yield '  <AppendedData encoding="raw">\n   _';
      for (const run of this.#appended.flatMap(({ runs }) => runs)) yield* run;
      yield '\n  </AppendedData>\n';
    }
    yield '</VTKFile>\n';
  }

  async *#element(element: Element, indent: string): Text {
    const { tag, children = [], text, values } = element;
    const placed = values && (await this.#place(element));
    yield indent + openTag(tag, { ...element.attributes, ...placed?.attributes });
    if (text !== undefined) {
      yield `>${escapeXml(text)}</${tag}>\n`;
    } else if (children.length === 0 && !placed?.content) {
      yield '/>\n';
    } else {
      yield '>\n';
      yield* placed?.content ?? [];
      for (const child of children) yield* this.#element(child, `${indent}  `);
      yield `${indent}</${tag}>\n`;
    }
  }

  /** Decides where the numbers of a `DataArray` go: gives its attributes, and what lies inside it. */
  async #place(array: Element): Promise<{ attributes: Attributes; content?: Parts }> {
    const { encoding, zlib, signal } = this.storage;
    // VTK 9.1 reads the text `-inf` as positive, so an array that holds it is written in base64.
    if (encoding === 'ascii' && !someFloats(array.values!, (piece) => piece.includes(-Infinity))) {
      return { attributes: { format: 'ascii' }, content: asciiText(array.values!) };
    }
    const stored = zlib ? await compressedArray(array, zlib, signal) : plainArray(array);
    if (encoding !== 'raw')
      return { attributes: { format: 'binary' }, content: base64Lines(stored) };
    const offset = this.#offset;
    this.#appended.push(stored);
    this.#offset += stored.size;
    return { attributes: { format: 'appended', offset } };
  }
}

/** The bytes of the VTK XML file that holds the element `body`, in pieces. */
export function documentBytes(
  body: Element,
  storage: Storage,
  version = '1.0',
): AsyncIterable<Uint8Array> {
  return toBytes(new DocumentWriter(storage).document(body, version));
}
