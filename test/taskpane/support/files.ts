import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import type { Carrier } from '../../../src/bindings/binding';
import type { Edit } from '../../../src/bindings/target';
import type { Json } from '../../../src/diagnostics/json';
import { loadTemplate, type Project } from '../../../src/node';

export const ROOT = join(__dirname, '../../..');

/** A deck, a letter and a workbook with no bindings. */
export const UNBOUND = { pptx: 'deck.pptx', docx: 'letter.docx', xlsx: 'workbook.xlsx' };
export type Format = keyof typeof UNBOUND;

export const unbound = (format: Format) =>
  new Uint8Array(readFileSync(join(ROOT, 'test/fixtures/unbound', UNBOUND[format])));

const sales = (...amounts: number[]) =>
  amounts.map((amount, index) => ({
    month: ['Jan', 'Feb'][index >> 1],
    product: ['Tea', 'Coffee'][index % 2],
    amount,
  }));

export const DATA = {
  company: { name: 'Acme Ltd', site: 'https://example.com/' },
  issued: '2026-03-05',
  draft: false,
  logo: `data:image/png;base64,${readFileSync(join(ROOT, 'assets/icon-16.png'), 'base64')}`,
  lines: [
    { product: 'Kettle', quantity: 2, price: 1250.5 },
    { product: 'Mug', quantity: 12, price: 4 },
  ],
  regions: [
    { name: 'North', sales: sales(11, 12, 13, 14) },
    { name: 'South', sales: sales(21, 22, 23, 24) },
  ],
};

/** The markup of the parts whose names match, joined. */
export function markupOf(bytes: Uint8Array, names: RegExp) {
  const parts = Object.entries(unzipSync(bytes, { filter: ({ name }) => names.test(name) }));
  return parts.map(([, content]) => strFromU8(content)).join('\n');
}

/** The text of each paragraph of a document's body, or of a deck's slides in their order. */
export function paragraphsOf(bytes: Uint8Array) {
  const links = markupOf(bytes, /^ppt\/_rels\/presentation/).match(/<Relationship [^>]*>/g) ?? [];
  const slides = [...markupOf(bytes, /^ppt\/presentation.xml/).matchAll(/<p:sldId [^>]*r:id="(\w+)"/g)].map(
    ([, id]) => {
      const [name] = /[\w-]+\.xml/.exec(links.find((link) => link.includes(`"${id}"`))!)!;
      return markupOf(bytes, new RegExp(`slides/${name}$`));
    },
  );
  return (slides.join('') || markupOf(bytes, /^word\/document.xml/))
    .split(/<\/[aw]:p>/)
    .map((paragraph) => [...paragraph.matchAll(/<[aw]:t(?: [^>]*)?>([^<]*)/g)].map(([, text]) => text).join(''))
    .filter(Boolean);
}

/** Such as `Field name`, in document order. */
export const bindingsIn = async (bytes: Uint8Array) =>
  (await loadTemplate(bytes)).bindings.map(({ type, key }) => `${type} ${key}`);

/** What the library makes of a template with the sample that travels in it. It must have nothing to report. */
export async function generated(template: Uint8Array) {
  const { bytes, diagnostics } = await (await loadTemplate(template)).render();
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return bytes;
}

/** The deck with a field on its first slide and its second repeated, and with this project if one is given. */
export async function bound(project?: Project) {
  const deck = await loadTemplate(unbound('pptx'));
  const on = (label: string, carrier: Carrier, type: string, key: string): Edit => {
    const target = deck.targets().find((each) => each.label === label)!.id;
    return { action: 'bind', target, carrier, binding: { type, key, options: {} } };
  };
  const template = await deck.edit(
    on('Review for Company', 'text', 'Field', 'company.name'),
    on('Picture "Logo"', 'shape', 'Image', 'logo'),
    on('Region', 'text', 'Field', 'name'),
    on('Slide 2', 'section', 'Repeat', 'regions'),
  );
  return (project ? await template.withProject(project) : template).bytes;
}

export const withSample = (data: Json) => bound({ samples: [{ name: 'Sample', data }] });
