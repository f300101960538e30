import { describe } from 'vitest';
import { testKinds } from './kinds.js';
import { testObjects } from './objects.js';
import { testScanning } from './scanning.js';
import { testSorting } from './sorting.js';
import { testStorage } from './storage.js';

/**
 * What every device must do. Each device's package runs it.
 *
 * @param effort - The share of the random cases to try, for devices that are slow to compile or run.
 */
export function testConformance(device, effort = 1) {
  describe('storage', () => testStorage({ device }, effort));
  describe('worklet kinds', () => testKinds({ device }, Math.ceil(100 * effort)));
  describe('objects and whole cell sets', () => testObjects({ device }));
  describe('scanning', () => testScanning({ device }, effort));
  describe('sorting', () => testSorting({ device }, effort < 1 ? [0, 1, 700] : undefined));
}
