import { type Drawable, toDrawable } from '@meshwright/three/drawable';
import { type AnyDataSet, emptyBounds } from 'meshwright';
import type { Coloring, Frame, FrameRequest, Outcome, Summary, Table } from '../protocol.js';
import { distributionOf } from './distribution.js';
import { keysOf, type Product, type RunContext, runSteps } from './pipeline.js';
import type { Input } from './reading.js';
import { tableOf } from './summary.js';

interface Drawing {
  readonly id: number;
  readonly drawable: Drawable;
  readonly whyUndrawn?: string;
}

let drawings = 0;

/** A mesh that cannot be drawn can still be filtered and exported, so that is no error. */
async function draw(data: AnyDataSet, edges: boolean, signal: AbortSignal): Promise<Drawing> {
  const id = ++drawings;
  try {
    return { id, drawable: await toDrawable(data, { edges, signal }) };
  } catch (error) {
    signal.throwIfAborted();
    const drawable: Drawable = { origin: [0, 0, 0], bounds: emptyBounds, parts: [] };
    return { id, drawable, whyUndrawn: (error as Error).message };
  }
}

/** `wanted` if the mesh has that field, or else a field that varies, or else the domains. */
function coloringFor({ fields, domains }: Summary, wanted: Coloring | undefined): Coloring {
  if (wanted && wanted.by !== 'field') return wanted;
  const named = fields.filter(({ name }) => name === wanted?.name);
  const telling = fields.filter(
    ({ role, ranges }) =>
      role !== 'normals' && role !== 'ghosts' && ranges.some(({ min, max }) => min < max),
  );
  const field =
    named.find(({ association }) => association === wanted?.association) ??
    named.at(0) ??
    telling.find(({ role }) => role === 'scalars') ??
    telling.find(({ association }) => association === 'point') ??
    telling.at(0) ??
    fields.find(({ role }) => role === 'scalars');
  if (!field) return { by: domains > 1 ? 'domain' : 'solid' };
  const { name, association, ranges } = field;
  const keepsComponent = named.length > 0 && (wanted?.component ?? 0) < ranges.length;
  return {
    by: 'field',
    name,
    association,
    component: keepsComponent ? wanted?.component : undefined,
  };
}

/** Runs the steps as far as they go, and prepares the last mesh among their results for drawing. */
export async function computeFrame(
  input: Input,
  request: FrameRequest,
  context: RunContext,
): Promise<Frame> {
  const { stages, signal, scope, onProgress } = context;
  const keys = ['input', ...keysOf(request)];
  const drawingKey = (key: string): string => `${key} drawn, edges: ${request.edges}`;
  // Should the last step fail or give a table, the mesh before it is drawn.
  stages.keepOnly([...keys, ...keys.slice(-2).map(drawingKey)]);

  const outcomes: Outcome[] = [];
  let mesh: Pick<Product, 'data' | 'summary'> = {
    data: input.data,
    summary: input.contents.summary,
  };
  let meshKey = keys[0];
  let table: Table | undefined;
  let failure: string | undefined;
  try {
    for await (const { data, summary, seconds } of runSteps(input.data, request, context)) {
      table = tableOf(data);
      outcomes.push({ summary, seconds, isTable: table !== undefined });
      if (!table) [mesh, meshKey] = [{ data, summary }, keys[outcomes.length]];
    }
  } catch (error) {
    signal.throwIfAborted();
    failure = (error as Error).message;
    scope.log(`step ${outcomes.length + 1} failed: ${failure}`);
  }

  signal.throwIfAborted();
  const { id, drawable, whyUndrawn } = await stages.run(drawingKey(meshKey), (signal) => {
    onProgress({ task: 'drawing' });
    return scope.scope('prepare for drawing', () => draw(mesh.data, request.edges, signal));
  });
  // The first choice is made on the file, so that it does not change as a slider moves.
  const usual = coloringFor(input.contents.summary, undefined);
  const coloring = coloringFor(
    mesh.summary,
    request.coloring ?? (usual.by === 'field' ? usual : undefined),
  );
  const distribution =
    coloring.by === 'field'
      ? await scope.scope('count values', () =>
          distributionOf(coloring, { result: mesh.data, input: input.data, drawable }, signal),
        )
      : undefined;
  signal.throwIfAborted();
  return {
    ...{ outcomes, failure, whyUndrawn, table, coloring, distribution, summary: mesh.summary },
    drawableId: id,
    drawable: id === request.drawableId ? undefined : drawable,
  };
}
