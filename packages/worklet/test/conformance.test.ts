import { describe } from 'vitest';
import { testConformance } from './conformance/suite.js';

describe('serial', () => testConformance('serial'));
describe('debug', () => testConformance('debug', 0.5));
