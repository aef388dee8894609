// LibreOffice is another process, whose CPU time and memory are not counted: compare the wall times.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [WIDTH, HEIGHT] = [1200, 630];
const BACKGROUND = [11, 60, 93, 255];

async function example() {
  const { loadTemplate } = await import('../../dist/node/index.js');
  const template = await loadTemplate(
    readFileSync(new URL('../../examples/social-card/template.pptx', import.meta.url)),
  );
  return { template, data: template.project.samples[0].data };
}

async function Bindery() {
  const { generate } = await import('../../dist/node/output/generate.js');
  const { template, data } = await example();
  return async () => (await generate(template, data, { type: 'png' })).files[0].bytes;
}

/** It gets the slide filled already, and keeps its profile from run to run. */
async function LibreOffice(folder) {
  const { findLibreOffice } = await import('../../dist/node/output/libreoffice.js');
  const program = findLibreOffice();
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const picture = join(folder, 'card.png');
  const job = () => {
    execFileSync(program, [profile, '--headless', '--convert-to', 'png', 'card.pptx'], {
      cwd: folder,
      stdio: 'ignore',
    });
    return readFileSync(picture);
  };
  return Object.assign(job, { before: () => rmSync(picture, { force: true }) });
}

export default {
  title: `a social card of ${WIDTH} x ${HEIGHT} as PNG, warm. LibreOffice is another process: compare the wall times`,
  async prepare(folder) {
    const { template, data } = await example();
    writeFileSync(join(folder, 'card.pptx'), (await template.render(data)).bytes);
  },
  contenders: {
    Bindery: Object.assign(Bindery, { warmUps: 10, runs: 30 }),
    LibreOffice: Object.assign(LibreOffice, { runs: 3 }),
  },
  async check(output) {
    const { createCanvas, loadImage } = await import('@napi-rs/canvas');
    const image = await loadImage(Buffer.from(output));
    assert.deepEqual([image.width, image.height], [WIDTH, HEIGHT]);
    const context = createCanvas(WIDTH, HEIGHT).getContext('2d');
    context.drawImage(image, 0, 0);
    assert.deepEqual([...context.getImageData(20, 20, 1, 1).data], BACKGROUND);
    assert.ok(context.getImageData(72, 150, 620, 300).data.some((level, at) => at % 4 === 0 && level === 255));
  },
};
