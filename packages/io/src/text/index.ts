export { decodeText, lineAt, normalizeText } from './encoding.js';
export { NumberScanner } from './number-scanner.js';
