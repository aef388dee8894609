import { CARRIER_NAMES, HOST_NAMES, typesOf } from '../../dist/bindings/catalogue/index.js';
import schemas from '../../dist/bindings/models/schemas.json' with { type: 'json' };
import { writeJsonForm } from '../../dist/bindings/written/json-form.js';
import { tagPattern } from '../../dist/bindings/written/tag.js';

const INTRODUCTION = `# Bindings

Every type, with its written form. [Keys and data](../keys.md) says how a key is read. The pages on
[PowerPoint](../powerpoint.md), [Word](../word.md) and [Excel](../excel.md) say how the types work together.`;

function written(type) {
  if (type.carrier !== 'control' && type.carrier !== 'name') return tagPattern(type);
  return writeJsonForm(type, { key: 'key', options: {} });
}

function parameterText({ name, label, kind, optional, model, choices }) {
  const takes = {
    key: model && `a key to ${schemas[model].title}`,
    choice: choices?.join(', '),
    flag: 'true or false',
    text: 'text',
    stripe: 'the [background](../pane.md#filling-a-table) of the second copy, the fourth and so on',
    format: 'a [format](../keys.md#formats) for a number or a date, such as `N2`',
  };
  return `- \`${name}\` (${label.toLowerCase()}${optional ? '; optional' : ''}): ${takes[kind]}`;
}

const entry = (type) =>
  [`#### ${type.name}`, `\`${written(type)}\``, type.help, type.parameters.map(parameterText).join('\n')].join('\n\n');

export default function page() {
  const hosts = Object.entries(HOST_NAMES).flatMap(([format, host]) => [
    `## ${host}`,
    ...Object.entries(CARRIER_NAMES).flatMap(([carrier, place]) => {
      const types = typesOf(format, carrier);
      return types.length > 0 ? [`### In ${place}`, ...types.map(entry)] : [];
    }),
  ]);
  return `${[INTRODUCTION, ...hosts].join('\n\n')}\n`;
}
