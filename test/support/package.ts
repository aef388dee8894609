import { posix } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export type Parts = Record<string, string | Uint8Array>;

export const zipParts = (parts: Parts) =>
  zipSync(
    Object.fromEntries(
      Object.entries(parts).map(([name, content]) => [name, typeof content === 'string' ? strToU8(content) : content]),
    ),
    { mtime: new Date(2020, 0, 1) },
  );

/** Every part as text, read without the product's code. */
export const textParts = (bytes: Uint8Array) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));

/** The file with these parts added, or made anew from their text. */
export function changeParts(bytes: Uint8Array, changes: Record<string, Parts[string] | ((text: string) => string)>) {
  const texts = textParts(bytes);
  const changed = Object.entries(changes).map(([name, to]) => [name, typeof to === 'function' ? to(texts[name]!) : to]);
  return zipParts({ ...unzipSync(bytes), ...Object.fromEntries(changed) });
}

/** What makes Office repair any file: bad XML, a part without a type, and relationships that lead nowhere. */
export function packageFaults(bytes: Uint8Array) {
  const parts = textParts(bytes);
  const types = parts['[Content_Types].xml']!;
  const faults: string[] = [];
  for (const [, name] of types.matchAll(/PartName="\/([^"]+)"/g))
    if (!(name! in parts)) faults.push(`${name} has a type but is absent`);
  for (const [name, text] of Object.entries(parts)) {
    if (name.startsWith('[')) continue;
    const extension = name.split('.').at(-1);
    if (!types.includes(`PartName="/${name}"`) && !new RegExp(`Extension="${extension}"`, 'i').test(types))
      faults.push(`${name} has no type`);
    if (!/\.(xml|rels)$/.test(name) || text.includes('\0')) continue;
    try {
      parseXml(text);
    } catch (error) {
      faults.push(`${name}: ${(error as Error).message}`);
    }
    const links = parts[posix.join(posix.dirname(name), '_rels', `${posix.basename(name)}.rels`)] ?? '';
    for (const [, id] of text.matchAll(/ r:\w+="([^"]+)"/g))
      if (!links.includes(`Id="${id}"`)) faults.push(`${name} names ${id}, which it lacks`);
    for (const [link, target] of text.matchAll(/<Relationship [^>]*Target="([^"]+)"[^>]*>/g)) {
      const path = posix.resolve('/', posix.dirname(posix.dirname(name)), target!).slice(1);
      if (!link.includes('External') && !(path in parts)) faults.push(`${name} leads to ${path}, which is absent`);
    }
  }
  return faults;
}

export { schemaErrors } from './validator';
