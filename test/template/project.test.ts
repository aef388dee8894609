import { unzipSync } from 'fflate';
import { loadTemplate } from '../../src/node';
import { ADD_IN_ID, writeProjectXml } from '../../src/template/project/project-xml';
import { packageFaults, schemaErrors, textParts, zipParts } from '../support/package';
import { deck } from '../support/pptx/deck';
import { readDeck, renderDeck } from '../support/pptx/read';
import { escape, textBox } from '../support/pptx/shapes';

const PLAIN = deck([[textBox(['<<Field:a>> <<Field:b.c>>'])]]);
const PROJECT = {
  transform: "{a: #Loud(name), b: datasource('Codes', 'id', name)}",
  functions: { Loud: { parameters: ['text'], body: 'upper(#text)' } },
  dataSources: { Codes: [{ id: 'x', c: '<one & ]]> \ufffe' }] },
  samples: [
    { name: 'Empty', data: {} },
    { name: 'Typical', data: { name: 'x' } },
  ],
  sample: 'Typical',
};
const stored = async (project: object = PROJECT) => (await (await loadTemplate(PLAIN)).withProject(project)).bytes;
const changed = (bytes: Uint8Array, change: (parts: Record<string, string>) => Record<string, string>) =>
  zipParts({ ...unzipSync(bytes), ...change(textParts(bytes)) });

/** As Office saves a file in which these add-ins have run. */
function withAddIns(bytes: Uint8Array, addIns: { id: string; setting?: string }[]) {
  const office = 'http://schemas.microsoft.com/office/';
  const link = (id: string, kind: string, target: string) =>
    `<Relationship Id="${id}" Type="${office}2011/relationships/${kind}" Target="${target}"/>`;
  const type = (name: string, kind: string) =>
    `<Override PartName="/ppt/webextensions/${name}.xml" ContentType="application/vnd.ms-office.${kind}+xml"/>`;
  const extensions = addIns.map(({ id, setting }, at) => [
    `ppt/webextensions/webextension${at}.xml`,
    `<we:webextension xmlns:we="${office}webextensions/webextension/2010/11" id="{${at}}"><we:reference id="${id}" version="1"/><we:properties>${setting ? `<we:property name="bindery.project" value="${escape(JSON.stringify(setting))}"/>` : ''}</we:properties></we:webextension>`,
  ]);
  return changed(bytes, (parts) => ({
    ...Object.fromEntries(extensions),
    'ppt/webextensions/taskpanes.xml': `<wetp:taskpanes xmlns:wetp="${office}webextensions/taskpanes/2010/11" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">${addIns.map((_, at) => `<wetp:taskpane><wetp:webextensionref r:id="w${at}"/></wetp:taskpane>`).join('')}</wetp:taskpanes>`,
    'ppt/webextensions/_rels/taskpanes.xml.rels': `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${addIns.map((_, at) => link(`w${at}`, 'webextension', `webextension${at}.xml`)).join('')}</Relationships>`,
    '_rels/.rels': parts['_rels/.rels']!.replace(
      '</Rel',
      `${link('w', 'webextensiontaskpanes', 'ppt/webextensions/taskpanes.xml')}$&`,
    ),
    '[Content_Types].xml': parts['[Content_Types].xml']!.replace(
      '</Types>',
      `${type('taskpanes', 'webextensiontaskpanes')}${addIns.map((_, at) => type(`webextension${at}`, 'webextension')).join('')}$&`,
    ),
  }));
}

test('a project travels in the file, every render uses it, and no output holds it', async () => {
  const bytes = await stored();
  expect([(await loadTemplate(bytes)).project, packageFaults(bytes), schemaErrors(bytes, 'pptx')]).toEqual([
    PROJECT,
    [],
    [],
  ]);
  const result = await renderDeck(bytes, undefined);
  expect(result.texts).toEqual([['X <one & ]]> ']]);
  expect(Object.values(textParts(result.bytes)).join()).not.toMatch(/bindery|customXml/i);
  expect((await renderDeck(bytes, { a: 1, b: { c: 2 } }, [], { transform: '' })).texts).toEqual([['1 2']]);
});

test('saving again keeps one part, what this release does not know, and the project through an edit', async () => {
  const first = await loadTemplate(await stored({ later: { feature: 1 } }));
  const second = await (
    await first.withProject({ ...first.project, transform: '@' })
  ).edit({ action: 'remove', id: 'b1' });
  expect(second.project).toEqual({ later: { feature: 1 }, transform: '@' });
  expect(Object.keys(textParts(second.bytes)).filter((name) => /customXml\/item\d/.test(name))).toHaveLength(1);
});

test('defaults fill what is missing or null, and nothing else', async () => {
  const bytes = await stored({ defaults: { a: 'A', b: { c: 'C' } } });
  const texts = [undefined, { a: null, b: { d: 1 } }, { a: '', b: { c: 0 } }].map(
    async (data) => (await renderDeck(bytes, data)).texts[0]![0],
  );
  expect(await Promise.all(texts)).toEqual(['A C', 'A C', ' 0']);
});

test.each([
  ['newer-project', (xml: string) => xml.replace(' version="1" ', ' version="3" ')],
  ['damaged-project', (xml: string) => xml.slice(0, -30)],
  ['damaged-project', (xml: string) => xml.replace('"samples":[', '"samples":[3,')],
  ['damaged-project', () => 'nonsense'],
])('a %s is reported and never overwritten', async (code, damage) => {
  const template = await loadTemplate(
    changed(await stored(), (parts) => ({ 'customXml/item1.xml': damage(parts['customXml/item1.xml']!) })),
  );
  expect((await template.check()).map((found) => found.code)).toEqual([code]);
  await expect(template.withProject({})).rejects.toMatchObject({ code });
  expect(textParts((await template.edit({ action: 'remove', id: 'b1' })).bytes)['customXml/item1.xml']).toBe(
    textParts(template.bytes)['customXml/item1.xml'],
  );
});

test("a project in the add-in's settings counts when it is the later one", async () => {
  const inSettings = async (revision: number) =>
    loadTemplate(
      withAddIns(await stored({ transform: 'part' }), [
        { id: 'another-manifest', setting: writeProjectXml({ project: { transform: 'setting' }, revision }) },
      ]),
    );
  expect([(await inSettings(0)).project.transform, (await inSettings(5)).project.transform]).toEqual([
    'part',
    'setting',
  ]);
  expect((await (await inSettings(5)).withProject({ transform: 'new' })).project.transform).toBe('new');
});

test("our add-in leaves the output, and another's stays", async () => {
  const extensions = async (...ids: string[]) => {
    const { bytes } = await renderDeck(
      withAddIns(
        PLAIN,
        ids.map((id) => ({ id })),
      ),
      { a: 1, b: null },
    );
    return readDeck(bytes)
      .file.parts.map(({ name }) => name)
      .filter((name) => name.includes('webext'))
      .sort();
  };
  expect(await extensions(ADD_IN_ID.toUpperCase())).toEqual([]);
  expect(await extensions(ADD_IN_ID, 'other')).toEqual([
    'ppt/webextensions/taskpanes.xml',
    'ppt/webextensions/webextension1.xml',
  ]);
});

test('without data, check reports the mistakes of the transform that need none', async () => {
  const template = await loadTemplate(await stored({ transform: '{a: uper(name), b: abs(name)}' }));
  expect((await template.check()).map(({ code }) => code)).toEqual(['unknown-function']);
});
