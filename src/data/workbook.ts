import type { Json } from '../diagnostics/json';
import { didYouMean, nearest } from '../diagnostics/suggest';
import { Package } from '../ooxml/package/package';
import { portableCompression } from '../ooxml/zip/portable-compression';
import type { Reading } from './reading';
import { SheetReader } from './sheet';
import { readTable, warnOfAbsentColumns } from './table';

/** One sheet gives its rows; several give an object of them by name. Empty and hidden sheets do not count. */
export function readWorkbook(bytes: Uint8Array, reading: Reading): Json {
  const { main } = Package.open(bytes, { compression: portableCompression, limits: reading.limits });
  if (main.contentType.includes('sheet.binary'))
    throw reading.refusal('This is a binary workbook (.xlsb). Save it as .xlsx.', undefined, 'legacy-file');
  if (main.xml().name !== 'workbook') throw reading.refusal('This is an Office file, but not a workbook.');

  const sheets = main
    .xml()
    .findAll('sheet')
    .flatMap((sheet) => {
      const { kind, part } = main.relationship(sheet.attr('r:id')) ?? {};
      const visible = (sheet.attr('state') ?? 'visible') === 'visible';
      return kind === 'worksheet' && part ? [{ name: sheet.attr('name') ?? '', part, visible }] : [];
    });
  reading.format = 'workbook';
  reading.sheetNames = sheets.map(({ name }) => name);
  const { sheet: wanted, sheets: ownChoices = {} } = reading.choices;
  const chosen = sheets.filter(({ name, visible }) =>
    wanted === undefined ? visible : name.toLowerCase() === wanted.toLowerCase(),
  );
  if (wanted !== undefined && chosen.length === 0) {
    const names = reading.sheetNames;
    const advice = didYouMean(nearest(wanted, names)) || ` It has ${names.map((name) => `"${name}"`).join(', ')}.`;
    throw reading.refusal(`The workbook has no sheet "${wanted}".${advice}`);
  }

  for (const name of wanted === undefined ? Object.keys(ownChoices) : []) {
    if (reading.sheetNames.some((own) => own.toLowerCase() === name.toLowerCase())) continue;
    const cause = `There is no sheet "${name}", for which there are choices of how to read it.`;
    reading.warn('irregular-data', cause + didYouMean(nearest(name, reading.sheetNames)), undefined, {
      kind: 'forget-sheet',
      name,
    });
  }

  let reader: SheetReader | undefined;
  const tables = chosen.flatMap(({ name, part }) => {
    const rows = reading.rows(name, () => (reader ??= new SheetReader(main, reading)).rowsOf(part, name));
    if (rows.length === 0) return [];
    return [[name, readTable({ sheet: name, rows, likelyMark: '.', certain: false }, reading)] as const];
  });
  warnOfAbsentColumns(reading);
  return tables.length > 1 ? Object.fromEntries(tables) : (tables[0]?.[1] ?? []);
}
