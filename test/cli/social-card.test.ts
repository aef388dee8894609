import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { readPicture } from '../server/support/documents';
import { ROOT, workspace } from '../support/command';

const { path, run } = workspace();
const example = (name: string) => join(ROOT, 'examples/social-card', name);
const hex = (levels: number[]) => Buffer.from(levels.slice(0, 3)).toString('hex').toUpperCase();

test('the example card gives a picture for each row, and its defaults fill empty cells', async () => {
  const options = '--format png --name {slug} -o cards'.split(' ');
  const { status, stderr } = run(['batch', example('template.pptx'), example('data.csv'), ...options]);
  expect([status, stderr.split('\n').filter((line) => /^warning.*(?<!missing-font])$/.test(line))]).toEqual([0, []]);

  const seen: Record<string, string[]> = {};
  const titles = new Set<string>();
  for (const name of readdirSync(path('cards'))) {
    const { size, at } = await readPicture(readFileSync(path(`cards/${name}`)));
    expect(size).toEqual([1200, 630]);
    // The backdrop, the badge, the picture's sky, and beside the picture's round corner.
    seen[name] = [at(20, 20), at(84, 96), at(770, 100), at(753, 49)].map(hex);
    titles.add(`${Array.from({ length: 600 }, (_, x) => hex(at(72 + x, 280)) === 'FFFFFF')}`);
  }
  expect(seen).toEqual({
    'tide-tables.png': ['0B3C5D', 'FFC857', 'D6EEF5', '0B3C5D'],
    'night-sky.png': ['2B1B5A', '7FE3D0', '463285', '2B1B5A'],
    'dunes.png': ['12343B', 'E8A33D', 'FDE9CF', '12343B'],
  });
  expect(titles.size).toBe(3);
});

test("its transform file is the project's", async () => {
  const { project } = await loadTemplate(readFileSync(example('template.pptx')));
  expect(project.transform).toBe(readFileSync(example('transform.jmespath'), 'utf8'));
});
