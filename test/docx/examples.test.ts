import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { schemaErrors } from '../support/package';
import { generate } from './generate';

const read = (example: string, name: string) => readFileSync(join(__dirname, '../../examples', example, name));
const dataOf = (example: string) => JSON.parse(read(example, 'data.json').toString());

test.each([
  ['invoice', ['26.785,84 €', 'by 13.04.2025']],
  ['cv', ['£720', '6.400 kr.', 'English (native), Spanish (fluent)']],
])('the %s holds its transform and sample, and renders', async (example, texts) => {
  const file = read(example, 'template.docx');
  const { project } = await loadTemplate(file);
  expect([project.transform, project.samples?.[0]?.data]).toEqual([
    read(example, 'transform.jmespath').toString(),
    dataOf(example),
  ]);
  const out = await generate(file, undefined);
  expect(out.paragraphs()).toEqual(expect.arrayContaining(texts));
  expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
  expect((await generate(file, undefined)).bytes).toEqual(out.bytes);
});

test("the invoice follows its currency's culture, and drops a discount of nothing", async () => {
  const out = await generate(read('invoice', 'template.docx'), {
    ...dataOf('invoice'),
    currency: 'USD',
    discountRate: 0,
  });
  expect(out.paragraphs()).toEqual(expect.arrayContaining(['$28,195.62', 'by 4/13/2025']));
  expect(out.xml()).not.toContain('Discount');
});
