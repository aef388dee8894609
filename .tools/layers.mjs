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
const FORMATS = ['pptx', 'docx', 'xlsx'];

const source = resolve(import.meta.dirname, '../src');
const stepsOf = (path) =>
  relative(source, path)
    .replace(/\.[jt]sx?$/, '')
    .split(sep);
const folderOf = (path) => stepsOf(path)[0];
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

/** Only `template` loads a format's engine, which is its index. All else comes through its facade. */
function facadeObjection(from, to, [, module = 'index']) {
  if (from === to || !FORMATS.includes(to)) return undefined;
  if (module === 'facade' || (module === 'index' && from === 'template')) return undefined;
  return `Import this from ${to}/facade, and export it there if it is missing.`;
}

const vendorOf = ([folder, inner, name]) =>
  folder === 'server' && inner === 'vendors' && !['index', 'vendor'].includes(name) ? name : undefined;

/** A vendor's folder is known only to the list of vendors. */
function vendorObjection(file, target) {
  const vendor = vendorOf(target);
  if (!vendor || vendor === vendorOf(file) || file.join('/') === 'server/vendors/index') return undefined;
  return `Only server/vendors/index.ts may import from the folder of ${vendor}.`;
}

function objection(file, specifier) {
  const from = folderOf(file);
  if (specifier.startsWith('node:')) return MAY_USE_NODE.includes(from) ? undefined : `${from} must run in a browser.`;
  if (!specifier.startsWith('.')) return undefined;
  const target = resolve(dirname(file), specifier);
  const to = folderOf(target);
  // The pane runs in a browser, so Node's side is closed to it although it stands higher.
  const allowed = to === from || (rowOf(to) < rowOf(from) && !(from === 'taskpane' && to === 'node'));
  if (!allowed) return `${from} may not import from ${to}.`;
  return facadeObjection(from, to, stepsOf(target)) ?? vendorObjection(stepsOf(file), stepsOf(target));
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
