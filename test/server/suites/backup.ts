import { describeWith } from '../../support/programs';
import { gatedLetter, textOf } from '../support/documents';
import { startHoldingPeer } from '../support/peer';
import type { Rig } from '../support/server';
import { until } from '../support/waiting';

export function backupSuite(rig: Rig) {
  describeWith('sqlite3', 'of a running server', () => {
    test('gives back its keys, templates, credentials, results and links, and its unfinished job', async () => {
      const [store, restored] = [await rig.ownStore(), await rig.ownStore()];
      const first = await store.serve({ BINDERY_LEASE_SECONDS: '2' });
      const gate = await startHoldingPeer();
      await first.setService('Gate', gate.url, { auth: { type: 'header', name: 'X-Token', value: 'kept' } });
      const id = await first.publish(await gatedLetter());
      const { key } = await store.newKey('default', 'generate');
      const submit = async (body: unknown) =>
        (await first.ok(`POST /api/v1/templates/${id}/jobs`, { body })).json.job_id;
      const link = new URL((await first.ended(await submit({ name: 'Ada' }))).download_url);
      const unfinished = await submit({ name: 'Bo', hold: true });
      await until(gate.holding);
      await store.restoreInto(restored);
      await first.stop('SIGKILL');
      gate.release();

      const second = await restored.serve();
      const answers = [
        await second.ok(`GET ${link.pathname}${link.search}`, { key: null }),
        await second.ok(`GET ${(await second.ended(unfinished)).download_url}`),
        await second.ok(`POST /api/template/${id}/generate`, { body: { name: 'Cy' }, key }),
      ];
      expect(answers.map(({ bytes }) => textOf(bytes))).toEqual(['Dear Ada', 'Dear Bo', 'Dear Cy']);
      expect(gate.seen.at(-1)).toMatchObject({ url: '/?name=Cy', headers: { 'x-token': 'kept' } });
    });
  });
}
