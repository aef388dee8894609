import type { TransformOptions } from '../options';
import type { Source } from '../syntax/mistake';
import { Program } from './program';

const MOST_PROGRAMS = 200;
const MOST_CHARACTERS = 2_000_000;

/** In the order of last use. A Program holds nothing of any run, so callers can share it. */
const programs = new Map<string, Program>();
let characters = 0;

export function programOf(source: Source, options: TransformOptions): Program {
  const { standard, limits, functions } = options;
  const key = `${JSON.stringify([standard, limits?.transformNesting, functions, source.calculation])}${source.text}`;
  let program = programs.get(key);
  if (program) programs.delete(key);
  else {
    program = new Program(source, options);
    characters += key.length;
  }
  programs.set(key, program);
  for (const oldest of programs.keys()) {
    if (programs.size <= MOST_PROGRAMS && characters <= MOST_CHARACTERS) break;
    programs.delete(oldest);
    characters -= oldest.length;
  }
  return program;
}
