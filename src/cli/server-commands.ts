import { InvalidArgumentError, Option, type Command } from 'commander';
import { ALL_SCOPES, DEFAULT_ORGANISATION, USUAL_SCOPES, type Scope } from '../server/access/scopes';
import { withLimitFlag } from './flags';
import type { KeyFlags, NewKeyFlags } from './key';
import type { ServeFlags } from './serve';

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function scopeList(text: string): Scope[] {
  const scopes = text.split(/\s*,\s*/) as Scope[];
  if (scopes.every((scope) => ALL_SCOPES.includes(scope))) return scopes;
  throw new InvalidArgumentError(`The scopes are ${ALL_SCOPES.join(', ')}.`);
}

function organisationName(text: string): string {
  if (/^\w[\w.-]{0,63}$/.test(text)) return text;
  throw new InvalidArgumentError('Use up to 64 letters, digits, dots, hyphens and underscores.');
}

const withStoreFlag = (command: Command): Command =>
  command.option(
    '--data-dir <folder>',
    'where the server keeps everything, unless DATABASE_URL is set (default: .bindery)',
  );

export function addServerCommands(program: Command): void {
  withLimitFlag(withStoreFlag(program.command('serve')))
    .description('serve the task pane and the HTTP API')
    .addOption(new Option('--port <number>', '0 picks a free one').argParser(port).env('PORT').default(3000))
    .option('--host <address>', 'where to listen; any but this computer takes an API key', 'localhost')
    .option('--https', "use the development certificate that Office's sideloading trusts")
    .option('--cert <file>', 'serve HTTPS with this certificate chain, in PEM')
    .option('--cert-key <file>', "the certificate's private key (default: in the same file)")
    .action(async (flags: ServeFlags) => (await import('./serve.js')).serve(flags));

  const key = program.command('key').description("make, list and revoke the server's API keys");
  withStoreFlag(key.command('create'))
    .description('make a key and print it')
    .option(
      '--organisation <name>',
      'whose templates, jobs and services it sees',
      organisationName,
      DEFAULT_ORGANISATION,
    )
    .option('--name <text>', 'what it is for')
    .addOption(
      new Option('--scopes <list>', `any of ${ALL_SCOPES.join()}`)
        .argParser(scopeList)
        .default(USUAL_SCOPES, USUAL_SCOPES.join()),
    )
    .option('--json', 'print it as JSON, with its id')
    .action(async (flags: NewKeyFlags) => (await import('./key.js')).createKey(flags));
  withStoreFlag(key.command('list'))
    .description('list the keys by their ids')
    .option('--json', 'print them as JSON')
    .action(async (flags: KeyFlags) => (await import('./key.js')).listKeys(flags));
  withStoreFlag(key.command('revoke'))
    .description('revoke a key')
    .argument('<id>')
    .action(async (id: string, flags: KeyFlags) => (await import('./key.js')).revokeKey(id, flags));
}
