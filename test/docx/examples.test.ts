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

test.each([
  [
    0,
    'twenty-four thousand two hundred and fifty pounds and fifty pence',
    '3.2 is a breach for clause 7.2(a). Clause 6',
    '£24,250.50',
    12,
  ],
  [1, 'one thousand two hundred pounds', '2.2 is a breach for clause 4.2(a). Clause 3', '£1,200.00', 8],
  [
    2,
    'one hundred and twenty-one thousand and twenty pounds',
    '2.2 is a breach for clause 6.2(a). Clause 5',
    '£121,020.00',
    13,
  ],
])('the contract is finished for record %i', async (index, words, references, total, lines) => {
  const file = read('contract', 'template.docx');
  const record = dataOf('contract')[index];
  expect((await loadTemplate(file)).project.samples![index]!.data).toEqual(record);
  const out = await generate(file, record);
  expect(out.paragraphs()).toEqual(
    expect.arrayContaining([expect.stringContaining(`(${words})`), expect.stringContaining(references)]),
  );
  expect(out.rows().find(([label]) => label === 'Total')![1]).toBe(total);
  expect(out.count('w:hyperlink')).toBe(lines);
  expect(out.all('w:bookmarkStart', 'w:name')).toEqual(expect.arrayContaining(out.all('w:hyperlink', 'w:anchor')));
  if (index === 2) expect(schemaErrors(out.bytes, 'docx')).toEqual([]);
});
