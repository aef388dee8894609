// Compiles the bindings' JSON Schemas ahead of time: the pane's content security policy allows no eval.
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';

const source = new URL('../src/bindings/models/schemas.json', import.meta.url);
const output = new URL('../src/bindings/models/validators.generated.ts', import.meta.url);

if (!existsSync(output) || statSync(output).mtimeMs < statSync(source).mtimeMs) {
  const { default: Ajv } = await import('ajv');
  const { default: standalone } = await import('ajv/dist/standalone/index.js');
  const schemas = JSON.parse(readFileSync(source, 'utf8'));
  const names = Object.keys(schemas);
  const ajv = new Ajv({
    schemas,
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    code: { source: true, esm: true },
  });
  const code = standalone(ajv, Object.fromEntries(names.map((name) => [`${name}Model`, name])));
  const table = `export const VALIDATORS: Record<string, unknown> = { ${names.map((name) => `${name}: ${name}Model`)} };`;
  writeFileSync(output, `// @ts-nocheck\n${code.replaceAll('export const', 'const')}\n${table}\n`);
}
