import { Turns } from '../../src/server/workers/turns';
import { gatedLetter, letter, textOf, withTransform } from './support/documents';
import { startHoldingPeer } from './support/peer';
import { useServer } from './support/server';
import { until } from './support/waiting';

const rig = useServer();
const NAMES = Array.from({ length: 40 }, (_, index) => `Reader ${index}`);

async function start(settings: Record<string, string>, template: Uint8Array) {
  const server = await (await rig.ownStore()).serve(settings);
  const gate = await startHoldingPeer();
  await server.setService('Gate', gate.url);
  const line = `POST /api/template/${await server.publish(template)}/generate`;
  return { server, gate, generate: (body: object) => server.send(line, { body }) };
}

describe('small renders, which are sent to a thread ahead of their turn', () => {
  test('do not wait behind one that is slow, and each gets its own document', async () => {
    const { gate, generate } = await start({}, await gatedLetter());
    await Promise.all(NAMES.map((name) => generate({ name })));
    const slow = generate({ name: 'Slow', hold: true });
    const others = await Promise.all(NAMES.map((name) => generate({ name })));
    expect(others.map(({ bytes }) => textOf(bytes))).toEqual(NAMES.map((name) => `Dear ${name}`));
    await until(gate.holding);
    gate.release();
    expect(textOf((await slow).bytes)).toBe('Dear Slow');
    expect(gate.seen).toHaveLength(2 * NAMES.length + 1);
  });

  test('outlive a neighbour that ends their thread, and none runs twice', async () => {
    const transform =
      "{name: name, seen: service('Gate', 'pass', {name: name}), size: length(map(&{n: @, all: map(&{a: [@, $.n], b: {c: @}}, @@.list)}, list))}";
    const settings = { BINDERY_WORKERS: '1', BINDERY_WORKER_MB: '64' };
    const { gate, generate } = await start(settings, await withTransform(letter(), transform));
    const lists = NAMES.map((_, index) => (index === 10 ? [...Array(2000).keys()] : []));
    const answers = await Promise.all(NAMES.map((name, index) => generate({ name, list: lists[index] })));
    expect(answers.map(({ status, bytes, json }) => (status === 200 ? textOf(bytes) : json.message))).toEqual(
      NAMES.map((name, index) => (index === 10 ? expect.stringContaining('BINDERY_WORKER_MB') : `Dear ${name}`)),
    );
    expect(gate.seen).toHaveLength(NAMES.length);
  });

  test.each([
    ['is slow', { hold: true }, 200],
    ['ends their thread', { list: [...Array(2000).keys()] }, 422],
  ])('are answered when one that %s comes between them, though answers leave together', async (_, odd, status) => {
    const transform =
      "{name: name, seen: hold && service('Gate', 'pass', {hold: hold}), size: length(map(&{n: @, all: map(&{a: [@, $.n], b: {c: @}}, @@.list)}, list))}";
    const { gate, generate } = await start({ BINDERY_WORKER_MB: '64' }, await withTransform(letter(), transform));
    const quick = (name: string) => generate({ name, list: [], hold: false });
    for (let round = 0; round < 20; round++) await Promise.all(NAMES.map(quick));
    const before = NAMES.map(quick);
    const between = generate({ name: 'Odd', list: [], hold: false, ...odd });
    const answers = await Promise.all([...before, ...NAMES.map(quick)]);
    expect(answers.map(({ bytes }) => textOf(bytes))).toEqual([...NAMES, ...NAMES].map((name) => `Dear ${name}`));
    if (status === 200) await until(gate.holding);
    gate.release();
    expect([(await between).status, gate.seen.length]).toEqual([status, status === 200 ? 1 : 0]);
  });

  test('count as waiting, in the metrics and against the length of the queue', async () => {
    const { server, gate, generate } = await start(
      { BINDERY_WORKERS: '1', BINDERY_WAITING_RENDERS: '5' },
      await gatedLetter(),
    );
    const admitted = NAMES.slice(0, 6).map((name) => generate({ name, hold: true }));
    await until(async () => `${(await server.ok('GET /metrics')).bytes}`.includes('\nbindery_waiting_renders 5\n'));
    expect((await generate({ name: 'Late' })).json.code).toBe('queue-full');
    gate.release();
    expect((await Promise.all(admitted)).map(({ status }) => status)).toEqual(Array(6).fill(200));
  });
});

test.each([0, 2 ** 31 - 3])('a turn is either begun or taken back, counting from %d', (first) => {
  const sender = Object.assign(new Turns(), { last: first });
  new Int32Array(sender.memory)[0] = first;
  const worker = new Turns(sender.memory);
  const turns = [1, 2, 3, 4].map(() => sender.issue());
  expect(worker.begin(turns[0]!)).toBe(true);
  expect(turns.map(sender.takeBack())).toEqual([true, false, false, false]);
  const later = sender.issue();
  expect([...turns.slice(1), later].map((turn) => worker.begin(turn))).toEqual([false, false, false, true]);
});
