import { FORMULA_FUNCTIONS } from './formula-functions';
import { nameText, namesOf } from './formula-words';
import type { Palette } from './palette';
import type { FormulaRecipe } from './recipe';
import { isSameExpression, type Written } from './written';

const COMPARATORS: Readonly<Record<string, string>> = { '==': '=', '!=': '<>' };

/** An expression as people write it. What a formula cannot say comes out as it is, and so is not written the same again. */
export function readFormula(whole: Written, palette: Palette): FormulaRecipe {
  const names = namesOf(palette);
  const separator = palette.decimalComma ? '; ' : ', ';
  let emptyIsZero = false;

  const literal = ({ literal: value }: Written): string => {
    if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
    return palette.decimalComma ? String(value).replace('.', ',') : String(value);
  };

  const call = (written: Written): string | undefined => {
    for (const [name, known] of Object.entries(FORMULA_FUNCTIONS)) {
      const args = known.read(written);
      if (!args) continue;
      const items = known.ofList && args[0]?.node.kind === 'list' ? args[0].parts : args;
      const bare = known.ofList && items.length === 1 && items[0]!.node.kind === 'group' ? [items[0]!.operand] : items;
      return `${name}(${bare.map(say).join(separator)})`;
    }
    return undefined;
  };

  const say = (written: Written): string => {
    const { node, called, left, right, operand, text } = written;
    const name = names.find(({ value, column }) =>
      [value, column?.ref].some((ref) => ref && isSameExpression(ref, text)),
    );
    const said = name ? nameText(name.label) : call(written);
    if (said) return said;
    if (called === 'or_zero') {
      emptyIsZero = true;
      return say(written.part(0));
    }
    if (called === 'concat') return written.parts.map(say).join(' & ');
    if (called === 'same_text') return written.parts.map(say).join(' = ');
    switch (node.kind) {
      case 'literal':
        return literal(written);
      case 'field':
        return nameText(node.name);
      case 'group':
        return `(${say(operand)})`;
      case 'negative':
        return `-${say(operand)}`;
      case 'not':
        return operand.called === 'same_text' ? operand.parts.map(say).join(' <> ') : `not ${say(operand)}`;
      case 'arithmetic':
        return `${say(left)} ${node.operator} ${say(right)}`;
      case 'compare':
        return `${say(left)} ${COMPARATORS[node.comparator] ?? node.comparator} ${say(right)}`;
      case 'and':
      case 'or':
        return `${say(left)} ${node.kind} ${say(right)}`;
      default:
        return text;
    }
  };

  const text = say(whole);
  return { kind: 'formula', text, emptyIsZero };
}
