import { unzipSync } from 'fflate';
import { gatedLetter, textOf } from '../support/documents';
import { startHoldingPeer } from '../support/peer';
import type { Rig } from '../support/server';
import { until } from '../support/waiting';

export function crashSuite(rig: Rig) {
  test.each(['SIGKILL', 'SIGTERM'] as const)(
    'after %s in mid-job, the next server goes on where it stopped',
    async (signal) => {
      const store = await rig.ownStore();
      // A clean stop hands its jobs back, so that nobody waits for the lease.
      const first = await store.serve({ BINDERY_LEASE_SECONDS: signal === 'SIGKILL' ? '3' : '600' });
      const gate = await startHoldingPeer();
      await first.setService('Gate', gate.url, { auth: { type: 'header', name: 'X-Token', value: 'kept' } });
      const at = `/api/v1/templates/${await first.publish(await gatedLetter())}`;
      const submit = async (path: string, body: unknown) =>
        (await first.ok(`POST ${at}/${path}`, { body })).json.job_id;
      const batch = await submit('batches', [{ name: 'Ada' }, { name: 'Bo', hold: true }, { name: 'Cy' }]);
      await until(async () => gate.holding() && (await first.ok(`GET /api/v1/jobs/${batch}`)).json.done === 1);
      const last = await submit('jobs', { name: 'Di', hold: true });
      expect(await first.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
      gate.release();

      const second = await store.serve();
      expect(await second.ended(batch)).toMatchObject({ status: 'completed', done: 3 });
      const zip = unzipSync((await second.ok(`GET /api/v1/jobs/${batch}/download`)).bytes);
      expect(Object.values(zip).map(textOf)).toEqual(['Dear Ada', 'Dear Bo', 'Dear Cy']);
      expect(textOf((await second.ok(`GET ${(await second.ended(last)).download_url}`)).bytes)).toBe('Dear Di');
      expect(gate.seen.filter(({ url }) => url.includes('Ada'))).toHaveLength(1);
      expect(gate.seen.at(-1)!.headers['x-token']).toBe('kept');
    },
  );
}
