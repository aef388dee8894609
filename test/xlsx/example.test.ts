import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTemplate } from '../../src/node';
import { readWorkbook } from '../support/xlsx';

const read = (name: string) => readFileSync(join(__dirname, '../../examples/budget', name));

test('the budget example holds its transform and sample, and adds up', async () => {
  const template = await loadTemplate(read('template.xlsx'));
  const data = JSON.parse(read('data.json').toString());
  expect([template.project.transform, template.project.samples?.[0]?.data]).toEqual([
    read('transform.jmespath').toString(),
    data,
  ]);

  const { bytes, diagnostics } = await template.render();
  const out = readWorkbook(bytes);
  expect(diagnostics).toEqual([]);
  expect(out.values()).toMatchObject({
    A5: 1_121_000,
    B5: 1_029_400,
    A8: 'Engineering',
    B8: 522_000,
    A43: 'Grand total',
  });
  expect(out.all('c:v', '', 'xl/charts/chart1.xml').slice(-4)).toEqual(['514150', '183100', '174300', '157850']);
  expect(out.all('conditionalFormatting', 'sqref')).toEqual(['D8:E11 D26:E29 D31:E33 D35:E38 D40:E42']);
  expect(out.sheetNames).toEqual(['Budget', 'Engineering', 'Marketing', 'Operations', 'Sales']);
  expect(out.values('Marketing')).toMatchObject({ A1: 'Marketing', L4: 'Nov', M6: 61_800, M7: 183_100, L8: 183_100 });
  expect((await template.render()).bytes).toEqual(bytes);
});
