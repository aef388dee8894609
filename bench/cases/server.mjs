// The server and the library take turns, so that a slow spell of the machine falls on both. In the table only the wall
// time means anything: the CPU time and memory there are those of the client. The lines above it have the server's own.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sendMany } from '../load.mjs';
import { KEY, startServer } from '../server.mjs';
import { LETTER, letters } from './word.mjs';

const [CONNECTIONS, WARM_UPS, RUNS] = [50, 4, 10];
const TEMPLATE = 'bindery-letter.docx';
const MOST_GROWTH = 1.25;
const rounded = (figure) => Math.round(figure).toLocaleString('en-US');

function report(runs, count) {
  const [warm, timed, end] = [runs[WARM_UPS - 1], runs.slice(WARM_UPS), runs.at(-1)];
  const rateOf = (some, key) => (some.length * count * 1000) / some.reduce((sum, run) => sum + run[key], 0);
  const [rate, libraryRate] = [rateOf(timed, 'wall'), rateOf(timed, 'libraryWall')];
  const sorted = timed.flatMap((run) => run.latencies).sort((a, b) => a - b);
  const cpu = ((end.seconds - warm.seconds) * 1000) / sorted.length;
  const megabytes = timed.map((run) => run.megabytes);
  console.log(
    `  server ${rounded(rate)} a second, library ${rounded(libraryRate)}, share ${(rate / libraryRate).toFixed(2)}; ` +
      `99th percentile ${rounded(sorted[Math.floor(sorted.length * 0.99)])} ms; no errors; ${cpu.toFixed(2)} ms of CPU each; ` +
      `${rounded(Math.min(...megabytes))} to ${rounded(Math.max(...megabytes))} MB; ` +
      `${rounded(rateOf(runs.slice(0, 1), 'wall'))} a second just after its start`,
  );
  assert.ok(end.megabytes < warm.megabytes * MOST_GROWTH, "the server's memory grows");
}

async function server(folder, data, count) {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const template = await loadTemplate(readFileSync(join(folder, TEMPLATE)));
  const { port, usage } = await startServer(folder, template.bytes);
  const body = JSON.stringify(data);
  const request = Buffer.from(
    `POST /api/template/letter/generate HTTP/1.1\r\nHost: localhost\r\nX-API-Key: ${KEY}\r\n` +
      `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
  );
  const runs = [];
  let libraryWall;
  async function before() {
    const started = performance.now();
    for (let done = 0; done < count; done++) await template.render(data);
    libraryWall = performance.now() - started;
  }
  async function job() {
    const started = performance.now();
    const { latencies, errors, last } = await sendMany(port, request, count, CONNECTIONS);
    assert.equal(errors, 0, `${errors} requests failed`);
    runs.push({ latencies, wall: performance.now() - started, libraryWall, ...(await usage()) });
    if (runs.length === WARM_UPS + RUNS) report(runs, count);
    return last;
  }
  return Object.assign(job, { before });
}

const load = (what, count, data, { prepare, check }) => ({
  title: `${rounded(count)} ${what} over ${CONNECTIONS} connections`,
  prepare,
  contenders: { server: (folder) => server(folder, data, count) },
  check,
  warmUps: WARM_UPS,
  runs: RUNS,
});

const example = (name) => readFileSync(new URL(`../../examples/invoice/${name}`, import.meta.url));
const invoices = {
  async prepare(folder) {
    const { loadTemplate } = await import('../../dist/node/index.js');
    const template = await loadTemplate(example('template.docx'));
    const { bytes } = await template.withProject({
      ...template.project,
      transform: `${example('transform.jmespath')}`,
    });
    writeFileSync(join(folder, TEMPLATE), bytes);
  },
  async check(output) {
    const { strFromU8, unzipSync } = await import('fflate');
    assert.match(strFromU8(unzipSync(output)['word/document.xml']), /26\.785,84/);
  },
};

export default [
  load('letters of 20 fields', 10_000, LETTER, letters),
  load('example invoices, with a transform and a table,', 2000, JSON.parse(example('data.json')), invoices),
];
