import { loadTemplate } from '../../src/node';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { readWorkbook, withoutResults } from '../support/xlsx';
import { agree } from './generate';

describeWithCorpus('real workbooks', () => {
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
