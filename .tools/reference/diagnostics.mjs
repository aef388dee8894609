import { CODES } from '../../dist/diagnostics/codes/index.js';

export default function page() {
  const rows = Object.entries(CODES).map(([code, meaning]) => `| \`${code}\` | ${meaning.replaceAll('|', '\\|')} |`);
  return `# Diagnostics

Programs may match on these codes: a code keeps its meaning in later releases. The wording of a message may change.

| Code | Meaning |
| --- | --- |
${rows.sort().join('\n')}
`;
}
