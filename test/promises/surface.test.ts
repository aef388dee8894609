import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { BINDING_TYPES } from '../../src/bindings/catalogue';
import { createProgram } from '../../src/cli/program';
import { CODES } from '../../src/diagnostics/codes';
import { LIMITS } from '../../src/diagnostics/limits';
import * as library from '../../src/node';
import * as browserLibrary from '../../src/template';
import { FAMILIES } from '../../src/transform/functions';
import { useServer } from '../server/support/server';
import { ROOT } from '../support/command';

const RELEASED = join(__dirname, 'released.txt');
const rig = useServer();

function commands(command: Command, path: string): string[] {
  const flags = command.options.flatMap(({ short, long }) => [short, long]).filter(Boolean);
  return [
    path,
    ...flags.map((flag) => `${path} ${flag}`),
    ...command.commands.flatMap((inner) => commands(inner, `${path} ${inner.name()}`)),
  ];
}

/** The public members of the classes and options, as the built types declare them. */
function members(file: string) {
  const bodies = readFileSync(join(ROOT, 'dist', `${file}.d.ts`), 'utf8').matchAll(
    /^export (?:declare class|interface) (\w+)[^]*?^}/gm,
  );
  return [...bodies].flatMap(([body, owner]) =>
    [...body.matchAll(/^ {4}(?:readonly )?(\w+)\??[:(]/gm)].map(([, name]) => `${owner}.${name}`),
  );
}

function surface() {
  const kinds = {
    export: Object.keys(library).filter((name) => name in browserLibrary),
    member: [
      'template/template',
      'template/options',
      'bindings/binding',
      'bindings/files',
      'template/project/project',
      'transform/options',
      'diagnostics/diagnostic',
    ]
      .flatMap(members)
      .filter((name) => !/^(Platform|Files)\./.test(name)),
    command: commands(createProgram(), 'bindery'),
    route: Object.entries(rig.server.paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    ),
    code: Object.keys(CODES),
    limit: Object.keys(LIMITS),
    binding: BINDING_TYPES.flatMap(({ format, carrier, name, parameters }) =>
      parameters.map((parameter) => `${format} ${carrier} ${name} ${parameter.name}`),
    ),
    function: Object.values(FAMILIES).flatMap((family) => family.map(({ name }) => name)),
  };
  return Object.entries(kinds).flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`));
}

// Lines are never taken out of released.txt. BINDERY_RELEASE=1 adds the new ones.
test('everything that was released is still there, and everything that is there is on record', () => {
  const [present, released] = [surface(), readFileSync(RELEASED, 'utf8').split('\n').filter(Boolean)];
  expect(released.filter((line) => !present.includes(line))).toEqual([]);
  if (process.env.BINDERY_RELEASE) writeFileSync(RELEASED, `${[...new Set(present)].sort().join('\n')}\n`);
  else expect(present.filter((line) => !released.includes(line))).toEqual([]);
});
