// The server beside the library, in one process after the other. For the server only the wall time in the table means
// anything: its CPU time and memory there are those of the client. The line above the table has the server's own.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { sendMany } from '../load.mjs';
import { LETTER, letters } from './word.mjs';

const [CONNECTIONS, WARM_UPS, RUNS] = [50, 3, 5];
const TEMPLATE = 'bindery-letter.docx';
const KEY = 'bench';
const MOST_GROWTH = 1.25;
const rounded = (figure) => Math.round(figure).toLocaleString('en-US');

/** With a key, and with its log written to a file, as in production. */
async function startServer(folder) {
  const own = mkdtempSync(join(folder, 'server-'));
  const main = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
  const child = spawn(process.execPath, [main, 'serve', '--host', '127.0.0.1', '--port', '0', '--data-dir', own], {
    env: { ...process.env, DATABASE_URL: '', BINDERY_API_KEY: KEY, BINDERY_REQUESTS_PER_MINUTE: '100000000' },
    stdio: ['ignore', openSync(join(own, 'log'), 'w'), 'inherit'],
  });
  process.on('exit', () => child.kill('SIGKILL'));
  let port;
  while (!(port = /is at .*:(\d+)/.exec(readFileSync(join(own, 'log'), 'utf8'))?.[1])) {
    assert.equal(child.exitCode, null, 'the server did not start');
    await pause(100);
  }
  const send = async (path, body, type = 'application/json') => {
    const headers = { 'x-api-key': KEY, 'content-type': type };
    const answer = await fetch(`http://127.0.0.1:${port}${path}`, { method: body ? 'POST' : 'GET', headers, body });
    assert.ok(answer.ok, `${path} answered ${answer.status}`);
    return answer.text();
  };
  await send('/api/v1/templates', '{"filename": "letter.docx", "template_id": "letter"}');
  await send('/api/v1/templates/letter/versions', readFileSync(join(folder, TEMPLATE)), 'application/zip');
  const usage = async () => {
    const metrics = await send('/metrics');
    const metric = (name) => Number(new RegExp(`^process_${name} (.+)`, 'm').exec(metrics)[1]);
    return { seconds: metric('cpu_seconds_total'), megabytes: metric('resident_memory_bytes') / 2 ** 20 };
  };
  return { port, usage };
}

async function server(folder, data, count) {
  const { port, usage } = await startServer(folder);
  const body = JSON.stringify(data);
  const request = Buffer.from(
    `POST /api/template/letter/generate HTTP/1.1\r\nHost: localhost\r\nX-API-Key: ${KEY}\r\n` +
      `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
  );
  const runs = [];
  return async () => {
    const started = performance.now();
    const { latencies, errors, last } = await sendMany(port, request, count, CONNECTIONS);
    assert.equal(errors, 0, `${errors} requests failed`);
    runs.push({ latencies, wall: performance.now() - started, ...(await usage()) });
    if (runs.length < WARM_UPS + RUNS) return last;

    const [warm, timed, end] = [runs[WARM_UPS - 1], runs.slice(WARM_UPS), runs.at(-1)];
    const sorted = timed.flatMap((run) => run.latencies).sort((a, b) => a - b);
    const rate = (sorted.length * 1000) / timed.reduce((sum, { wall }) => sum + wall, 0);
    const cpu = ((end.seconds - warm.seconds) * 1000) / sorted.length;
    console.log(
      `  server: ${rounded(rate)} a second, 99th percentile ${rounded(sorted[Math.floor(sorted.length * 0.99)])} ms, ` +
        `no errors, ${cpu.toFixed(2)} ms of CPU each; MB after each run: ${timed.map((run) => rounded(run.megabytes)).join(', ')}`,
    );
    assert.ok(end.megabytes < warm.megabytes * MOST_GROWTH, "the server's memory grows");
    return last;
  };
}

async function library(folder, data, count) {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const template = await loadTemplate(readFileSync(join(folder, TEMPLATE)));
  const walls = [];
  return async () => {
    const started = performance.now();
    let bytes;
    for (let done = 0; done < count; done++) ({ bytes } = await template.render(data));
    if (walls.push(performance.now() - started) === WARM_UPS + RUNS) {
      const wall = walls.slice(WARM_UPS).reduce((sum, each) => sum + each);
      console.log(`  library: ${rounded((count * RUNS * 1000) / wall)} a second`);
    }
    return bytes;
  };
}

const load = (what, count, data, { prepare, check }) => ({
  title: `${rounded(count)} ${what} over ${CONNECTIONS} connections. The library's wall ratio is the server's share of its rate`,
  prepare,
  contenders: { server: (folder) => server(folder, data, count), library: (folder) => library(folder, data, count) },
  check,
  processes: 2,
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
  load('letters of 20 fields', 5000, LETTER, letters),
  load('example invoices, with a transform and a table,', 2000, JSON.parse(example('data.json')), invoices),
];
