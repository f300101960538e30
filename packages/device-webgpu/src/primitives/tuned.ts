import { constantArray } from '@meshwright/arrays';
import { Id2, Int64 } from '@meshwright/types';
import { totalType, type TunedPrimitives } from '@meshwright/worklet/internal';
import type { Gpu } from '../gpu/gpu.js';
import { sortPairs } from './radix-sort.js';
import { reduceTiles, scanTiles } from './scan.js';
import { plain } from './tiles.js';

/** The primitives that run as workgroup algorithms. Compaction and all that goes by key are built on them. */
export function tunedPrimitives(current: () => Promise<Gpu>): TunedPrimitives {
  return {
    async scan(values, { operator, identity, initial, type }, options) {
      const start = await plain(constantArray(type, initial, 1), type, options);
      return scanTiles(
        await current(),
        await plain(values, values.type, options),
        { operator, identity, type },
        start,
        options,
      );
    },
    async reduce(values, { operator, identity }, options) {
      const { scalar } = values.type;
      const type = scalar.isFloat ? scalar : operator === 'sum' ? Int64 : totalType(scalar).scalar;
      return Number(
        await reduceTiles(
          await current(),
          await plain(values, scalar, options),
          { operator, identity, type },
          options,
        ),
      );
    },
    async sortPairs(pairs, bits, options) {
      return sortPairs(await current(), await plain(pairs, Id2, options), bits, options);
    },
  };
}
