import { messageOf, valueOf } from './run';

const format = (value: unknown, pattern: string, culture = 'en-US') =>
  valueOf('format(value, pattern, culture)', { value, pattern, culture });

test.each([
  [1234.5, 'N2', 'de-DE', '1.234,50'],
  [1234.5, 'N0', 'es-ES', '1.235'],
  [-2.5, 'F0', 'en-US', '-3'],
  [1.005, 'F2', 'en-US', '1.01'],
  [999.995, 'N', 'en-US', '1,000.00'],
  [-0.001, 'N2', 'en-US', '0.00'],
  [12345678, 'N0', 'en-IN', '1,23,45,678'],
  [-5, 'C', 'en-GB', '-£5.00'],
  [1234.5, 'C', 'ja-JP', '￥1,235'],
  [5, 'C', 'de', '5,00 €'],
  [5, 'C', '', '¤5.00'],
  [0.1234, 'P1', 'de-DE', '12,3 %'],
  [-42, 'D5', 'en-US', '-00042'],
  [255, 'x4', 'en-US', '00ff'],
  [1052.0329, 'E', 'en-US', '1.052033E+003'],
  [0.00009999, 'e1', 'en-US', '1.0e-004'],
  [123.4546, 'G4', 'sv-SE', '123,5'],
  [12345, 'G2', 'en-US', '1.2E+04'],
  [1e21, 'N0', 'en-US', '1,000,000,000,000,000,000,000'],
  ['12345678901234567891', 'N0', 'en-US', '12,345,678,901,234,567,891'],
  ['1,200.5', 'F2', 'en-US', '1200.50'],
  [0.45, '#.##', 'en-US', '.45'],
  [5, '0.##', 'en-US', '5'],
  [12.5, '.00', 'en-US', '12.50'],
  [1234.5, '#,##0.00', 'da-DK', '1.234,50'],
  [42, '00000', 'en-US', '00042'],
  [1234567890, '(###) ###-####', 'en-US', '(123) 456-7890'],
  [1234567890, '#,##0,,', 'en-US', '1,235'],

  [1250000, "0,,.0' M'", 'en-US', '1.3 M'],
  [0.086, '#0.##%', 'en-US', '8.6%'],
  [0.00354, '0.00‰', 'en-US', '3.54‰'],
  [86000, '0.###E+000', 'en-US', '8.6E+004'],
  [-1234, '$#,##0', 'en-US', '-$1,234'],
  [-1234, '#,##0;(#,##0);nil', 'en-US', '(1,234)'],
  [-0.2, '#,##0;(#,##0);nil', 'en-US', 'nil'],
  [-7, '0;;nil', 'en-US', '-7'],
  [7, "\\#0';'", 'en-US', '#7;'],
  [null, 'C0', 'en-US', ''],
  ['n/a', 'C0', 'en-US', 'n/a'],
])('%s as %s in %s is %s', async (value, pattern, culture, text) =>
  expect(await format(value, pattern, culture)).toBe(text),
);

test.each([
  ['d', 'en-US', '2/3/2021'],
  ['d', 'de-DE', '03.02.2021'],
  ['D', 'en-US', 'Wednesday, February 3, 2021'],
  ['g', 'en-US', '2/3/2021 2:05 PM'],
  ['G', '', '02/03/2021 14:05:06'],
  ['Y', 'ja-JP', '2021年2月'],
  ['o', 'en-US', '2021-02-03T14:05:06.7800000+01:00'],
  ['s', 'da-DK', '2021-02-03T14:05:06'],
  ['u', 'en-US', '2021-02-03 13:05:06Z'],
  ['R', 'fr-FR', 'Wed, 03 Feb 2021 13:05:06 GMT'],
  ['d MMMM', 'pl-PL', '3 lutego'],
  ['MMMM', 'pl-PL', 'luty'],
  ['dd/MM/yy', 'de-DE', '03.02.21'],
  ["ddd 'the' d, hh:mm:ss.FFF tt zzz", 'en-US', 'Wed the 3, 02:05:06.78 PM +01:00'],
  ['%d', 'en-US', '3'],
  ['yyyy', 'th-TH', '2021'],
])('a date as %s in %s is %s', async (pattern, culture, text) =>
  expect(await format('2021-02-03T14:05:06.78+01:00', pattern, culture)).toBe(text),
);

test.each([
  ['2021-02-21 12:00:00Z', 'u', 'en-US', '2021-02-21T12:00:00'],
  ['3 February, 2021', 'd MMMM, yyyy', 'en-US', '2021-02-03T00:00:00'],
  ['3 Sep 2021', 'd MMM yyyy', 'en-GB', '2021-09-03T00:00:00'],
  ['3. März 2021', 'd. MMMM yyyy', 'de-DE', '2021-03-03T00:00:00'],
  ['12:00', 'HH:mm', 'da-DK', '2024-03-15T12:00:00'],
  ['23', 'dd', 'en-US', '2024-01-23T00:00:00'],
  ['23', 'yy', 'en-US', '2023-01-01T00:00:00'],
  ['50', 'yy', 'en-US', '1950-01-01T00:00:00'],
  [20161122, 'yyyyMMdd', 'en-GB', '2016-11-22T00:00:00'],
  ['2/3/2021 12:05 AM', 'g', 'en-US', '2021-02-03T00:05:00'],
  ['03/02/2021', null, 'en-GB', '2021-02-03T00:00:00'],
  ['2021-02-03T14:05:06.7800000-05:30', 'o', 'en-US', '2021-02-03T14:05:06.78-05:30'],
])('%s read as %s in %s is %s', async (text, pattern, culture, iso) =>
  expect(
    await valueOf('to_datetime(text, pattern, culture)', { text, pattern, culture }, { now: '2024-03-15T09:30:00Z' }),
  ).toBe(iso),
);

const CULTURES = `af am ar-EG bg bn ca cs cy da de-AT de-CH el en-AU en-CA en-IN en-ZA es-MX et eu fa fi fil fr-CA fr-CH ga he hi
  hr hu hy id is it ja ka kk ko lt lv mk mn ms nb nl pl pt-BR pt-PT ro ru sk sl sq sr sv sw ta th tr uk ur vi zh-CN zh-TW`;

test.each(CULTURES.split(/\s+/))('%s reads back what it writes', async (culture) => {
  const dates = Array.from(
    { length: 12 },
    (_, month) => `2021-${String(month + 1).padStart(2, '0')}-09T${month + 10}:05:06`,
  );
  const source = `{
    long: dates[*].to_datetime(format(@, 'F', @@.culture), 'F', @@.culture),
    short: dates[*].to_datetime(format(@, 'G', @@.culture), 'G', @@.culture),
    number: to_large_decimal(format(\`-1234567.25\`, 'N2', culture), culture),
    lacksCurrency: contains(format(\`1\`, 'C', culture), '¤')
  }`;
  expect(await valueOf(source, { dates, culture })).toEqual({
    long: dates,
    short: dates,
    number: -1234567.25,
    lacksCurrency: false,
  });
});

test.each([
  ["format(`1`, 'N2', 'xx-YY')", 'no culture "xx-YY"'],
  ["format(`1.5`, 'D2')", 'whole numbers'],
  ["format(`20240131`, 'dd/MM/yyyy')", 'format for dates'],
  ["format('2024-01-31', 'DD/MM/YYYY')", "'dd/MM/yyyy'"],
  ["format('2024-01-31', 'N2')", 'not a format for dates'],
  ["format('31/01/2024', 'd')", 'stays as it is'],
  ["to_datetime('30/02/2024', 'dd/MM/yyyy')", 'not a date'],
  ["to_datetime('01/02/2024')", 'Give its format'],
])('%s says %s', async (source, words) => expect(await messageOf(source)).toContain(words));
