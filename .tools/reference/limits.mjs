import { LIMITS } from '../../dist/diagnostics/limits.js';

export default function page() {
  const rows = Object.entries(LIMITS).map(
    ([name, { value, counts }]) => `| \`${name}\` | ${value.toLocaleString('en-US')} | ${counts} |`,
  );
  return `# Limits

Work that passes a limit stops with an error that names it, and writes nothing. Change one with \`--limit name=value\` on any
command, or with the library's \`limits\` option. The server has [further limits](../deployment.md) on requests.

| Limit | Default | Counts |
| --- | ---: | --- |
${rows.join('\n')}

Some bounds are Office's own and cannot be changed: a sheet has 1,048,576 rows, a cell 32,767 characters, and a sheet's header 255.
A DTD in a part is always refused.
`;
}
