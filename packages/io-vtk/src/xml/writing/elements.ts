import type { ArrayHandle } from '@meshwright/arrays';
import { spellOutForbidden } from '../../model/writable.js';

/** The attributes of an element. Those that are `undefined` are not written. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An element of a VTK XML file. */
export interface Element {
  readonly tag: string;
  readonly attributes?: Attributes;
  readonly children?: readonly Element[];
  readonly text?: string;
  /** For a `DataArray`: its numbers, which the file's encoding places. */
  readonly values?: ArrayHandle;
}

const ENTITIES: Partial<Record<string, string>> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

/** `text` as the content of an attribute or an element. */
export function escapeXml(text: string): string {
  return spellOutForbidden(text).replace(
    /[&<>"\t\n\r]/g,
    (c) => `&${ENTITIES[c] ?? `#${c.charCodeAt(0)}`};`,
  );
}

/** A start tag without its closing `>` or `/>`. */
export function openTag(tag: string, attributes: Attributes = {}): string {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`,
  );
  return `<${tag}${pairs.join('')}`;
}
