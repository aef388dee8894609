import { dirname, relative, resolve, sep } from 'node:path';

/** A folder under `src` imports only from itself and from the rows above its own. */
const ROWS = [
  ['diagnostics'],
  ['transform', 'ooxml'],
  ['data', 'bindings'],
  ['drawing'],
  ['pptx', 'docx', 'xlsx'],
  ['template'],
  ['compat'],
  ['node'],
  ['taskpane', 'server'],
  ['cli'],
];
const MAY_USE_NODE = ['node', 'server', 'cli'];

const source = resolve(import.meta.dirname, '../src');
const folderOf = (path) => relative(source, path).split(sep)[0];
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

function objection(file, specifier) {
  const from = folderOf(file);
  if (specifier.startsWith('node:')) return MAY_USE_NODE.includes(from) ? undefined : `${from} must run in a browser.`;
  if (!specifier.startsWith('.')) return undefined;
  const to = folderOf(resolve(dirname(file), specifier));
  // The pane runs in a browser, so Node's side is closed to it although it stands higher.
  const allowed = to === from || (rowOf(to) < rowOf(from) && !(from === 'taskpane' && to === 'node'));
  return allowed ? undefined : `${from} may not import from ${to}.`;
}

/** The ESLint rule that holds the directions of import. */
export const layers = {
  create(context) {
    const check = ({ source: specifier }) => {
      const message = typeof specifier?.value === 'string' && objection(context.filename, specifier.value);
      if (message) context.report({ node: specifier, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
