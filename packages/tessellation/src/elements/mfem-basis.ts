import { UnsupportedError } from '@meshwright/types';
import { HIGHEST_ORDER } from './element.js';
import type { Family } from './node-families.js';

/** What the name of one of MFEM's collections of elements says. */
export interface Basis {
  readonly name: string;
  readonly isContinuous: boolean;
  readonly order: number;
  readonly family: Family;
}

const OLDER = ['Linear', 'Quadratic', 'Cubic'];

const FAMILIES: Partial<Record<string, Family>> = {
  H1: 'lobatto',
  H1Pos: 'bernstein',
  'H1@G': 'lobatto',
  'H1@P': 'bernstein',
  'H1@U': 'uniform',
  L2: 'legendre',
  L2_T0: 'legendre',
  L2_T1: 'lobatto',
  L2_T2: 'bernstein',
};

/** The basis of that name, or `undefined` if it is not one that can be evaluated. */
export function parseBasis(name = ''): Basis | undefined {
  if (OLDER.includes(name))
    return { name, isContinuous: true, order: OLDER.indexOf(name) + 1, family: 'uniform' };
  const [, prefix = '', digits] = /^([HL].+)_[123]D_P(\d+)$/.exec(name) ?? [];
  const [family, order, isContinuous] = [FAMILIES[prefix], Number(digits), name.startsWith('H1')];
  const isValid = family && order >= Number(isContinuous) && order <= HIGHEST_ORDER;
  return isValid ? { name, isContinuous, order, family } : undefined;
}

/** The error for a field whose basis {@link parseBasis} does not know. */
export function unknownBasis({ name, basis }: { name: string; basis?: string }): UnsupportedError {
  return new UnsupportedError(
    `The field ${JSON.stringify(name)} is in the basis ${basis}, which cannot be evaluated. The known ones are H1, H1Pos, L2, L2_T1 and L2_T2 up to order ${HIGHEST_ORDER}, and ${OLDER.join(', ')}.`,
  );
}
