// Runs the benchmarks in cases/, or only those named: npm run bench [case…]. README.md says how to add one.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';

const known = readdirSync(new URL('cases', import.meta.url)).flatMap((file) => /^(.+)\.mjs$/.exec(file)?.[1] ?? []);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function measure(url, index, name, folder, timeoutSeconds = 300) {
  const child = fork(new URL('measure.mjs', import.meta.url), [url, index, name, folder], {
    timeout: timeoutSeconds * 1000,
  });
  let result;
  child.on('message', (message) => (result = message));
  const [code, signal] = await once(child, 'close');
  return result ?? { error: signal === 'SIGTERM' ? `not done in ${timeoutSeconds} s` : `ended with ${signal ?? code}` };
}

/** The contenders take turns, so that a busy spell of the machine falls on all of them. */
async function compete(url, index, benchmark, folder) {
  const samples = new Map(Object.keys(benchmark.contenders).map((name) => [name, []]));
  for (let round = 0; round < (benchmark.processes ?? 3); round++)
    for (const [name, results] of samples)
      if (!results.at(-1)?.error) results.push(await measure(url, index, name, folder, benchmark.timeoutSeconds));
  return [...samples].map(([name, results]) => {
    const middle = (key) => median(results.map((result) => median(result[key] ?? [])));
    const { error, size } = results.at(-1);
    return { name, error, size, cpu: middle('cpu'), wall: middle('wall'), memory: middle('memory') };
  });
}

function print(results) {
  const [ours] = results;
  const figure = (value) => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
  const rows = results.map((result) => {
    if (result.error) return [result.name];
    const ratio = (key) => (ours.error ? '' : (result[key] / ours[key]).toFixed(2));
    const size = result.size === undefined ? '' : figure(result.size / 1024);
    return [result.name, ...['cpu', 'wall', 'memory'].flatMap((key) => [figure(result[key]), ratio(key)]), size];
  });
  const width = Math.max(...results.map(({ name }) => name.length));
  const line = ([name, ...cells]) => `  ${name.padEnd(width)}${cells.map((cell) => cell.padStart(9)).join('')}`;
  console.log(line(['', 'CPU ms', 'ratio', 'wall ms', 'ratio', 'peak MB', 'ratio', 'out KB']));
  rows.forEach((row, index) =>
    console.log(line(row) + (results[index].error ? `  failed: ${results[index].error}` : '')),
  );
}

const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases are: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
console.log('Medians. A ratio is the figure divided by that of the first row.');
for (const name of names) {
  const url = new URL(`cases/${name}.mjs`, import.meta.url).href;
  for (const [index, benchmark] of [(await import(url)).default].flat().entries()) {
    const folder = mkdtempSync(join(tmpdir(), 'bindery-bench-'));
    try {
      console.log(`\n${name}: ${benchmark.title}`);
      await benchmark.prepare?.(folder);
      const results = await compete(url, index, benchmark, folder);
      print(results);
      if (results[0].error) process.exitCode = 1;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}
