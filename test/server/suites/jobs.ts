import { createHmac } from 'node:crypto';
import { unzipSync } from 'fflate';
import { buildWorkbook } from '../../support/xlsx';
import { gatedLetter, letter, textOf, withTransform } from '../support/documents';
import { startHoldingPeer, startPeer } from '../support/peer';
import type { Rig } from '../support/server';
import { until } from '../support/waiting';

export function jobSuite(rig: Rig) {
  const start = async (template: Uint8Array, path: string, body: unknown, server = rig.server) => {
    const { status, json } = await server.ok(`POST /api/v1/templates/${await server.publish(template)}/${path}`, {
      body,
    });
    expect(status).toBe(202);
    return json.job_id as string;
  };

  test('a job gives its document through a signed link, and calls its webhook until that succeeds', async () => {
    const { server } = rig;
    const hooks = await startPeer((_, response) => response.writeHead(hooks.seen.length === 1 ? 503 : 200).end());
    const id = await start(letter(), `jobs?webhook=${hooks.url}/hook`, { name: 'Ada' });
    const job = await server.ended(id);
    expect(job).toMatchObject({ status: 'completed', progress: 100, version: 1, error: null });
    expect(textOf((await server.ok(`GET ${job.download_url}`, { key: null })).bytes)).toBe('Dear Ada');
    expect((await server.send(`GET ${job.download_url.replace('expires=', 'expires=9')}`)).status).toBe(403);

    await until(() => hooks.seen.length === 2);
    const [first, { headers, body }] = hooks.seen;
    const secret = Buffer.from(
      (await server.ok('GET /api/v1/webhook-secret')).json.secret.slice('whsec_'.length),
      'base64',
    );
    const signature = createHmac('sha256', secret).update(
      `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`,
    );
    expect(headers).toMatchObject({
      'webhook-id': first.headers['webhook-id'],
      'webhook-signature': `v1,${signature.digest('base64')}`,
    });
    expect(JSON.parse(body)).toMatchObject({ type: 'job.completed', data: { job_id: id } });

    expect((await server.ok('GET /api/v1/jobs?status=completed')).json.jobs[0].job_id).toBe(id);
    await server.ok(`DELETE /api/v1/jobs/${id}`);
    expect((await server.send(`GET ${job.download_url}`)).status).toBe(404);
  });

  test('a batch makes a document of each row, and a bad row fails alone', async () => {
    const template = await withTransform(letter(), '{name: name, share: divide(`1`, parts)}');
    const id = await start(template, 'batches?name={name}', Buffer.from('name,parts\nAda,1\nBo,0\n../Cy,2\nada,4\n'));
    const job = await rig.server.ended(id);
    expect(job).toMatchObject({ status: 'partial', total: 4, done: 4, failed: 1 });
    expect(job.diagnostics[0].message).toMatch(/^Record 2 "Bo", /);
    const zip = unzipSync((await rig.server.ok(`GET /api/v1/jobs/${id}/download`)).bytes);
    expect(Object.entries(zip).map(([name, bytes]) => [name, textOf(bytes)])).toEqual([
      ['Ada.docx', 'Dear Ada'],
      ['_Cy.docx', 'Dear ../Cy'],
      ['ada (4).docx', 'Dear ada'],
    ]);
    const { results } = (await rig.server.ok(`GET /api/v1/jobs/${id}/results?limit=1&page=2`)).json;
    expect(results).toMatchObject([{ record: 2, status: 'failed', files: [] }]);
  });

  test("a batch of a workbook's rows is grouped, narrowed to some records and combined", async () => {
    const cells = { A1: 'name', A2: 'Ada', A3: 'Bo', A4: 'Ada', A5: 'Cy' };
    const id = await start(
      letter(),
      'batches?by=name&only=1,3&combine=true',
      buildWorkbook({ sheets: { S: { cells } } }),
    );
    expect(await rig.server.ended(id)).toMatchObject({ status: 'completed', total: 2 });
    expect(textOf((await rig.server.ok(`GET /api/v1/jobs/${id}/download`)).bytes)).toBe('Dear Ada\nDear Cy');
  });

  test.each([
    ['jobs', Buffer.from('{"name": '), 'data'],
    ['batches', { name: 'Ada' }, 'A batch needs a list'],
    ['batches?name={nmae}', [{ name: 'Ada' }], 'No record has "nmae"'],
  ])('%s with bad data fails, and says why', async (path, body, cause) => {
    const id = await start(letter(), path, body);
    expect(await rig.server.ended(id)).toMatchObject({
      status: 'failed',
      error: { message: expect.stringContaining(cause) },
    });
    expect((await rig.server.send(`GET /api/v1/jobs/${id}/download`)).status).toBe(409);
  });

  test('a running batch shows its progress and results, and keeps them when it is cancelled', async () => {
    const { server } = rig;
    const gate = await startHoldingPeer();
    await server.setService('Gate', gate.url);
    const id = await start(await gatedLetter(), 'batches', [{ name: 'Ada' }, { name: 'Bo', hold: true }]);
    await until(async () => gate.holding() && (await server.ok(`GET /api/v1/jobs/${id}`)).json.done === 1);
    expect((await server.ok(`GET /api/v1/jobs/${id}`)).json).toMatchObject({ status: 'processing', progress: 50 });
    expect((await server.ok(`POST /api/v1/jobs/${id}/cancel`)).json.status).toBe('cancelled');
    gate.release();
    expect((await server.send(`POST /api/v1/jobs/${id}/cancel`)).status).toBe(409);
    await server.ended(await start(letter(), 'jobs', { name: 'Cy' }));
    expect(await server.ended(id)).toMatchObject({ status: 'cancelled', done: 1, download_url: null });
    const { results } = (await server.ok(`GET /api/v1/jobs/${id}/results`)).json;
    expect(textOf((await server.ok(`GET ${results[0].files[0].download_url}`)).bytes)).toBe('Dear Ada');
  });

  test('links expire, old results are cleaned up, and unfinished jobs are limited', async () => {
    const settings = { BINDERY_LINK_SECONDS: '1', BINDERY_RESULT_SECONDS: '1', BINDERY_ACTIVE_JOBS: '1' };
    const server = await (await rig.ownStore()).serve(settings);
    const gate = await startHoldingPeer();
    await server.setService('Gate', gate.url);
    const template = await server.publish(await gatedLetter());
    const { download_url } = (await server.ok(`GET /api/v1/templates/${template}`)).json;
    const submit = () => server.send(`POST /api/v1/templates/${template}/jobs`, { body: { name: 'Ada', hold: true } });
    const { job_id } = (await submit()).json;
    expect(await submit()).toMatchObject({ status: 429, json: { code: 'queue-full' } });
    gate.release();
    await until(async () => (await server.send(`GET /api/v1/jobs/${job_id}`)).status === 404);
    await until(async () => (await server.send(`GET ${download_url}`)).json?.code === 'expired');
    await server.ok(`GET /api/v1/templates/${template}/download`);
  });
}
