// Writes the pages of docs/reference from the built engine's records. With --check it only says whether they are current.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

// Each module in this folder exports a function that gives the text of the page with its name.
const sources = new URL('reference/', import.meta.url);
const pages = new URL('../docs/reference/', import.meta.url);
const NOTICE = '<!-- Made by `npm run reference`. Change the records in src, not this page. -->\n\n';

mkdirSync(pages, { recursive: true });
for (const file of readdirSync(sources)) {
  const name = file.replace(/\.mjs$/, '.md');
  const page = new URL(name, pages);
  const text = NOTICE + (await (await import(new URL(file, sources))).default());
  if (!process.argv.includes('--check')) writeFileSync(page, text);
  else if (!existsSync(page) || readFileSync(page, 'utf8') !== text) {
    console.error(`docs/reference/${name} is out of date. Run: npm run reference`);
    process.exitCode = 1;
  }
}
