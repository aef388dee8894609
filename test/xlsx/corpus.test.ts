import { loadTemplate } from '../../src/node';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { schemaErrors } from '../support/package';
import { readWorkbook, withoutResults } from '../support/xlsx';
import { agree } from './generate';

describeWithCorpus('real workbooks', () => {
  test.each(['budget-names-table-chart', 'strict', 'google-sheets'])(
    'the number formats of Fields add no schema error to %s',
    async (name) => {
      const original = corpusFile(`xlsx/${name}.xlsx`);
      const edits = ['C2', '#,0.0,,"M"', 'd MMMM yyyy'].map((Format, index) => {
        const binding = { type: 'Field', key: `v[${index}]`, options: { Format } };
        return { action: 'bind', target: 'sheet1', cells: `AZ${200 + index}`, carrier: 'name', binding } as const;
      });
      const template = await (await loadTemplate(original)).edit(...edits);
      const { bytes } = await template.render({ v: [1.5, 2_500_000, '2026-03-01'] });
      expect(readWorkbook(bytes).values()).toMatchObject({ AZ200: 1.5, AZ201: 2_500_000, AZ202: 46082 });
      const known = schemaErrors(original, 'xlsx');
      expect(schemaErrors(bytes, 'xlsx').filter((error) => !known.includes(error))).toEqual([]);
    },
    30_000,
  );

  test('every formula, calculated afresh, gives what its own program stored', async () => {
    const differences: string[] = [];
    let compared = 0;
    // That file stores 2, 3 and 4 for three formulas that are all =A4.
    for (const path of corpusPaths('xlsx').filter((each) => !each.includes('libreoffice-names'))) {
      const original = readWorkbook(corpusFile(path));
      const template = await loadTemplate(withoutResults(original.bytes));
      const target = template.targets().find(({ kind }) => kind === 'sheet')!.id;
      const binding = { type: 'Field', key: 'nothing', options: {} };
      const edited = await template.edit({ action: 'bind', target, cells: 'ZZ1', carrier: 'name', binding });
      const { bytes, diagnostics } = await edited.render({ nothing: null });
      expect(diagnostics).toEqual([]);
      const out = readWorkbook(bytes);
      for (let sheet = 1; original.sheetText(sheet); sheet++) {
        const [theirs, ours] = [original.values(sheet), out.values(sheet)];
        for (const [cell, formula] of Object.entries(out.formulas(sheet))) {
          if (theirs[cell] === undefined || formula.includes('TODAY(')) continue;
          compared++;
          if (!agree(ours[cell], theirs[cell]))
            differences.push(`${path} ${sheet} ${cell} =${formula}: ${ours[cell]}, not ${theirs[cell]}`);
        }
      }
    }
    expect(compared).toBeGreaterThan(700);
    expect(differences).toEqual([]);
  });
});
