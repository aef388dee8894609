import { readData } from '../../src/data';
import { complaintOf, dataOf, read } from './read';

test.each([
  ['{"a": 1, // why\n "b": [2, /* c */ 3,],}', { a: 1, b: [2, 3] }],
  [
    '{"id": 12345678901234567891, "n": 9007199254740991, "f": 0.30000000000000004}',
    { id: '12345678901234567891', n: 2 ** 53 - 1, f: 0.1 + 0.2 },
  ],
  ['[-9007199254740993, " 12345678901234567891", 1e999]', ['-9007199254740993', ' 12345678901234567891', '1e999']],
  ['{"a": 1}\r\n\r\n{"a": 12345678901234567891}\r\n', [{ a: 1 }, { a: '12345678901234567891' }]],
  ['```json\n{"a": 1}\n```\n', { a: 1 }],
  ['null', null],
])('%j', async (text, value) => expect(await dataOf(text)).toEqual(value));

test('a .jsonl file of one line is a list', async () =>
  expect(await dataOf('{"a": 1}', { name: 'a.jsonl' })).toEqual([{ a: 1 }]));

test('pasted text may start with a byte-order mark', async () =>
  expect((await readData('\ufeff[1]')).value).toEqual([1]));

test('__proto__ is an ordinary key', async () => {
  expect(JSON.stringify(await dataOf('{"__proto__": {"a": 1},}'))).toBe('{"__proto__":{"a":1}}');
  expect(JSON.stringify(await dataOf('__proto__,b\n1,2'))).toBe('[{"__proto__":1,"b":2}]');
});

test.each([
  ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3: A comma is missing'],
  ["{'a': 1}", 'line 1, column 2: JSON needs straight double quotes'],
  ['{"a": "C:\\data"}', 'backslash'],
  ['{"zip": 05067}', 'cannot start with 0'],
  ['{"a": [1, 2', 'closing "]"'],
  ['{"a": 1}\n{"a": }', 'line 2, column 7: Expected a value'],
  [' \n', 'no data'],
  ['// only a comment', 'ends too early'],
  ['<?xml version="1.0"?><a/>', 'XML'],
  ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x01', 'not text'],
  ['['.repeat(50_000), '"dataDepth"'],
  ['['.repeat(600) + ']'.repeat(600), '"dataDepth"'],
])('broken file %# says where and why', async (text, words) => {
  const complaint = await complaintOf(text);
  expect(complaint).toMatch(/^error: Data/);
  expect(complaint).toContain(words);
});

describe('encodings', () => {
  const text = '["Müller €"]';
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');
  const legacy = (bytes: string) => Buffer.from(`["${bytes}"]`, 'latin1');

  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 without a mark', utf16(text)],
    ['UTF-32', new Uint8Array(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)!).buffer)],
    ['Windows-1252', legacy('M\xfcller \x80')],
  ])('%s', async (_, bytes) => expect(await dataOf(bytes)).toEqual(['Müller €']));

  test.each([
    ['Dvo\xf8\xe1k, \xc8esk\xe9', 'Dvořák, České'],
    ['\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
    ['\x93\x8c\x8b\x9e\x82\xc5\x82\xb7', '東京です'],
    ['Jos\xe9 M\xfcller, S\xf8ren Pe\xf1a', 'José Müller, Søren Peña'],
  ])('a guess is made, and said: %#', async (bytes, expected) => {
    expect((await read(legacy(bytes))).value).toEqual([expected]);
    expect(await complaintOf(legacy(bytes))).toMatch(/^warning: .*--encoding/);
  });

  test('the option settles it', async () => {
    expect(await dataOf(legacy('\xc1\xe8\xde\xed\xe1'), { encoding: 'windows-1253' })).toEqual(['Αθήνα']);
    expect(await complaintOf('[1]', { encoding: 'ansi' })).toContain('no encoding "ansi"');
  });
});
