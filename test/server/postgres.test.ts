import { unzipSync } from 'fflate';
import { describeWith } from '../support/programs';
import { describeApi } from './suites';
import { gatedLetter, textOf } from './support/documents';
import { startHoldingPeer, startPeer } from './support/peer';
import { Postgres } from './support/postgres';
import { runCommand, useServer } from './support/server';
import { until } from './support/waiting';

describeWith('postgresql', 'the API on PostgreSQL', () => {
  const postgres = new Postgres();
  const rig = useServer(postgres);
  describeApi(rig);

  test('when one of two servers is killed, every accepted job ends with one result', async () => {
    const store = await rig.ownStore();
    const [first, second] = await Promise.all([1, 2].map(() => store.serve({ BINDERY_LEASE_SECONDS: '3' })));
    const [gate, hooks] = [await startHoldingPeer(), await startPeer((_, response) => response.end())];
    await first.setService('Gate', gate.url);
    const id = await second.publish(await gatedLetter());
    const jobs: string[] = [];
    for (let n = 0; n < 10; n++) {
      const body = [{ name: `a${n}` }, { name: `b${n}`, hold: true }];
      const line = `POST /api/v1/templates/${id}/batches?name={name}&webhook=${hooks.url}`;
      jobs.push((await (n % 2 ? first : second).ok(line, { body })).json.job_id);
    }
    // Each server has two threads, so both are in mid-job.
    await until(() => gate.holding() >= 4);
    await first.stop('SIGKILL');
    gate.release();

    for (const [n, job] of jobs.entries()) {
      expect(await second.ended(job)).toMatchObject({ status: 'completed', total: 2, done: 2 });
      const zip = unzipSync((await second.ok(`GET /api/v1/jobs/${job}/download`)).bytes);
      expect(Object.values(zip).map(textOf)).toEqual([`Dear a${n}`, `Dear b${n}`]);
    }
    const told = () => [
      ...new Map(hooks.seen.map(({ headers, body }) => [headers['webhook-id'], JSON.parse(body).data.job_id])).values(),
    ];
    await until(() => told().length >= jobs.length);
    expect(told().sort()).toEqual(jobs.toSorted());
    expect(gate.seen.filter(({ url }) => url.includes('hold')).length).toBeGreaterThanOrEqual(12);
  });

  test.each([{}, { BINDERY_API_KEY: '' }])(
    'health is 503 while the database is away, and 200 after, with %j',
    async (settings) => {
      const url = await postgres.newDatabase();
      const server = await (await rig.ownStore()).serve({ ...settings, DATABASE_URL: url });
      const [name, other] = [/test\d+/.exec(url)![0], url.replace(/test\d+/, 'postgres')];
      await postgres.query(other, `alter database ${name} allow_connections false`);
      await postgres.query(
        other,
        `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`,
      );
      expect(await server.send('GET /health')).toMatchObject({ status: 503, json: { code: 'unavailable' } });
      await postgres.query(other, `alter database ${name} allow_connections true`);
      expect((await server.send('GET /health')).status).toBe(200);
    },
  );

  test("a user who may make tables but not the queue's schema is told so", async () => {
    const url = await postgres.newDatabase();
    await postgres.query(url, 'create user plain; grant all on schema public to plain');
    const answer = await runCommand(['serve', '--port', '0'], { DATABASE_URL: url.replace('test@', 'plain@') });
    expect(answer).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: .*"pgboss"\. \[unusable-store\]\n$/),
    });
  });

  test('credentials are refused without a secret, and unusable under another', async () => {
    const auth = { type: 'header', name: 'X-Token', value: 'v' };
    const peer = await startPeer((_, response) => response.end());
    await rig.server.setService('Locked', peer.url, { auth });
    const [without, other] = await Promise.all(
      ['', 'quite another secret'].map((BINDERY_SECRET) => rig.store.serve({ BINDERY_SECRET })),
    );
    expect((await without.send('PUT /api/v1/services/New', { body: { operations: [], auth } })).json.code).toBe(
      'no-secret',
    );
    expect((await other.send('POST /api/v1/services/Locked/pass')).json.code).toBe('wrong-secret');
    expect(peer.seen).toEqual([]);
  });
});
