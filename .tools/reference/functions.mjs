import { FAMILIES } from '../../dist/transform/functions/index.js';
import { signatureOf } from '../../dist/transform/functions/record.js';

const INTRODUCTION = `# Functions

These are the functions of the [transform language](../transforms.md). In a signature, \`&name\` is an expression that the
function runs itself, \`[name]\` may be left out, and \`name…\` may repeat. A number may also be given as numeric text, and a
date as ISO 8601 text. A function marked "JMESPath" is in plain JMESPath too.`;

function parameterText({ name, types, passed, nullable }) {
  const kind = passed === 'expression' ? 'expression' : types.join(' or ') || 'any';
  return `\`${name}\`: ${kind}${nullable ? ' (null gives null)' : ''}`;
}

function exampleText({ expression, result, data, options = {} }) {
  const given = { data, now: options.now, 'data sources': options.dataSources };
  const notes = Object.entries(given).flatMap(([name, value]) =>
    value ? [`// ${name}: ${JSON.stringify(value)}`] : [],
  );
  return [...notes, expression, `// gives ${JSON.stringify(result)}`].join('\n');
}

function section({ name, parameters, help, examples, standard }) {
  return [
    `### ${name}`,
    `\`${signatureOf(name, parameters)}\`${standard ? ' (JMESPath)' : ''}`,
    help,
    `${parameters.map(parameterText).join('; ')}.`,
    `\`\`\`\n${examples.map(exampleText).join('\n\n')}\n\`\`\``,
  ].join('\n\n');
}

export default function page() {
  const families = Object.entries(FAMILIES);
  const rows = families.map(
    ([title, records]) => `| ${title} | ${records.map(({ name }) => `[${name}](#${name})`).join(', ')} |`,
  );
  const contents = ['| Family | Functions |', '| --- | --- |', ...rows].join('\n');
  const sections = families.flatMap(([title, records]) => [`## ${title}`, ...records.map(section)]);
  return `${[INTRODUCTION, contents, ...sections].join('\n\n')}\n`;
}
