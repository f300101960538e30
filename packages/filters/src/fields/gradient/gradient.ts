import type { ArrayHandle } from '@meshwright/arrays';
import type { DataSet, Field } from '@meshwright/dataset';
import { defineFilter, type FilterContext } from '@meshwright/engine';
import { absentCells, isLinear, shapesThat } from '@meshwright/engine/internal';
import { DataError } from '@meshwright/types';
import { asFloats, meshField, outputOption, warnOfGeometry } from '../derived.js';
import { gradientAtPoints } from './at-points.js';
import { FLOW_QUANTITIES, flowQuantity } from './flow-quantities.js';
import { gradientInCells } from './in-cells.js';
import { gradientAtGridPoints, gradientInGridCells } from './on-grids.js';
import { sidesIn } from './sides.js';
import { zeroGradients } from './zero-gradients.js';

async function gradientOf(
  data: DataSet,
  field: Field,
  context: FilterContext,
): Promise<ArrayHandle> {
  const { cells, points } = data;
  const [values, atPoints] = [asFloats(field.values), field.association === 'point'];
  if (cells.cellCount === 0) return zeroGradients(values);
  if (cells.kind !== 'structured')
    return (atPoints ? gradientAtPoints : gradientInCells)(cells, points, values, context);
  const absent = absentCells(data);
  const sides = absent && (await sidesIn(cells, atPoints ? 'point' : 'cell', absent, context));
  return (atPoints ? gradientAtGridPoints : gradientInGridCells)(
    cells,
    points,
    values,
    context,
    sides,
  );
}

/**
 * Adds the gradient of a field, with the field's own association: the slopes along x, y and z of
 * one component after another. It is exact for a linear field. On a surface or a line it is the part
 * that lies within it, and where there is nothing to tell it from, it is 0.
 *
 * @example
 * const flow = await gradient(mesh, { field: 'velocity', vorticity: true, qCriterion: true });
 */
export const gradient = defineFilter({
  name: 'gradient',
  group: 'Fields',
  description: 'Adds the gradient of a field, and what follows from that of a velocity.',
  ignoresOtherFields: true,
  neighbors: 1,
  keepsGrids: true,
  addsFields: true,
  options: {
    field: { ...meshField, description: 'The field to differentiate.' },
    output: outputOption('gradient'),
    divergence: {
      type: 'boolean',
      default: false,
      description: 'Also adds the field "divergence".',
    },
    vorticity: { type: 'boolean', default: false, description: 'Also adds the field "vorticity".' },
    qCriterion: {
      type: 'boolean',
      default: false,
      description: 'Also adds the field "qCriterion".',
    },
  },
  accepts: shapesThat(isLinear),
  conflict(options) {
    const taken = FLOW_QUANTITIES.find((name) => options[name] && name === options.output);
    return taken && `"output" is the name of the field that "${taken}" adds.`;
  },
  withoutField: 'keep',
  async execute(data, options, context) {
    const { field, output } = options;
    const [{ association }, { width }] = [field, field.values.type];
    const wanted = FLOW_QUANTITIES.filter((name) => options[name]);
    if (wanted.length > 0 && width !== 2 && width !== 3)
      throw new DataError(
        `${wanted[0]} needs a field of 2 or 3 components, but ${JSON.stringify(field.name)} has ${width}.`,
      );
    warnOfGeometry(data, context);

    const gradients = await gradientOf(data, field, context);
    data = data.withField({ name: output, association, values: gradients });
    for (const name of wanted)
      data = data.withField({
        name,
        association,
        values: await flowQuantity(name, gradients, context),
      });
    return data;
  },
});
