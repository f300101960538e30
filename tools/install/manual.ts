import { examplesIn } from '../test/examples.js';

/** The one block of shell in a page of the manual that has `words` in it. */
export function stepsIn(page, words) {
  const blocks = examplesIn(`docs/${page}.md`, 'sh').filter((block) => block.includes(words));
  if (blocks.length !== 1) throw new Error(`${blocks.length} blocks of ${page} have "${words}".`);
  return blocks[0];
}
