import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { mkdtempSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const KEY = 'bench';

/** With a key, and with its log written to a file, as in production. It has the template under the id `letter`. */
export async function startServer(folder, template) {
  const own = mkdtempSync(join(folder, 'server-'));
  const main = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
  const child = spawn(process.execPath, [main, 'serve', '--host', '127.0.0.1', '--port', '0', '--data-dir', own], {
    env: { ...process.env, DATABASE_URL: '', BINDERY_API_KEY: KEY, BINDERY_REQUESTS_PER_MINUTE: '100000000' },
    stdio: ['ignore', openSync(join(own, 'log'), 'w'), 'inherit'],
  });
  process.on('exit', () => child.kill());
  let port;
  while (!(port = /is at .*:(\d+)/.exec(readFileSync(join(own, 'log'), 'utf8'))?.[1])) {
    assert.equal(child.exitCode, null, 'the server did not start');
    await pause(100);
  }
  const send = async (path, body, type = 'application/json') => {
    const headers = { 'x-api-key': KEY, 'content-type': type };
    const answer = await fetch(`http://127.0.0.1:${port}${path}`, { method: body ? 'POST' : 'GET', headers, body });
    assert.ok(answer.ok, `${path} answered ${answer.status}`);
    return answer;
  };
  await send('/api/v1/templates', '{"filename": "letter.docx", "template_id": "letter"}');
  await send('/api/v1/templates/letter/versions', template, 'application/zip');
  const usage = async () => {
    const metrics = await (await send('/metrics')).text();
    const metric = (name) => Number(new RegExp(`^process_${name} (.+)`, 'm').exec(metrics)[1]);
    return { seconds: metric('cpu_seconds_total'), megabytes: metric('resident_memory_bytes') / 2 ** 20 };
  };
  return { port, usage, send };
}
