// The reference of all filters in docs/filters.md, from their declarations.
import { format, resolveConfig } from 'prettier';
import { builtInFilters, describeOption, groupFilters } from '../packages/meshwright/src/index.js';

export const PAGE = new URL('../docs/filters.md', import.meta.url);

const START = '<!-- Generated from the declarations by `npm run docs:filters`. -->';

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows].map(row).join('\n');

function defaultOf({ default: preset, optional }) {
  if (preset !== undefined) return code(preset);
  return optional ? '' : 'Required';
}

function section({ name, description, options, accepts = {}, runsOnHost }) {
  const { cellSets, dimensions } = accepts;
  const about = [
    description,
    cellSets && `It takes ${cellSets.join(' or ')} cells.`,
    dimensions && `It takes cells of dimension ${dimensions.join(' or ')}.`,
    runsOnHost && `Part of it runs on the CPU on every device: ${runsOnHost.replace(/\.$/, '')}.`,
  ];
  const rows = Object.entries(options).map(([key, option]) => [
    code(key),
    describeOption(option),
    defaultOf(option),
    option.description,
  ]);
  const details = rows.length > 0 ? [table(['Option', 'Takes', 'Default', 'Meaning'], rows)] : [];
  return [`### ${name}`, about.filter(Boolean).join(' '), ...details];
}

/** `page`, with all from the mark on written anew. */
export async function withFilterTable(page, filters = builtInFilters) {
  if (!page.includes(START)) throw new Error(`The page has lost its mark: ${START}`);
  const groups = groupFilters(filters.map(({ declaration }) => declaration));
  const declarations = groups.flatMap(([, members]) => members);
  const overview = groups.flatMap(([group, members]) =>
    members.map(({ name, description, runsOnHost }, n) => [
      n === 0 ? group : '',
      `[${code(name)}](#${name.toLowerCase()})`,
      description,
      runsOnHost ? 'In part' : 'Yes',
    ]),
  );
  const blocks = [
    page.slice(0, page.indexOf(START)) + START,
    table(['Group', 'Filter', 'What it does', 'On a GPU'], overview),
    ...declarations.flatMap(section),
  ];
  return format(blocks.join('\n\n'), { ...(await resolveConfig(PAGE)), parser: 'markdown' });
}
