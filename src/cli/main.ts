#!/usr/bin/env node
import { CommanderError } from 'commander';
import { BinderyError } from '../diagnostics/error';
import { createProgram } from './program';
import { EXIT, printFailure } from './report';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
      return;
    }
    process.exitCode = EXIT.errors;
    if (error instanceof BinderyError) return printFailure(error, process.argv.includes('--json'));
    const detail = process.env.BINDERY_DEBUG && error instanceof Error ? error.stack : String(error);
    process.stderr.write(`error: Bindery failed. Please report this; BINDERY_DEBUG=1 shows where.\n${detail}\n`);
  });
