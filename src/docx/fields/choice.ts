import { readAmount } from './amounts';
import { COMPARISONS } from './formula';
import { Instruction } from './instruction';

/** In the right side of a comparison, `?` stands for one character and `*` for any number. */
function matches(text: string, pattern: string): boolean {
  let reached = [true, ...Array.from(text, () => false)];
  const letters = [...text];
  for (const wanted of pattern) {
    const first = reached.indexOf(true);
    reached = reached.map((_, at) =>
      wanted === '*'
        ? first >= 0 && at >= first
        : at > 0 && reached[at - 1]! && (wanted === '?' || wanted === letters[at - 1]),
    );
  }
  return reached.at(-1)!;
}

/** What an IF field shows. Undefined where its code is no comparison. */
export function chosenText({ text }: Instruction, point: string): string | undefined {
  const spaced = text.replace(/"(?:\\.|[^"\\])*"|(<=|>=|<>|[<>=])/g, (all, sign) => (sign ? ` ${all} ` : all));
  const [left = '', sign = '', right = '', then = '', otherwise = ''] = new Instruction(spaced).operands;
  if (!Object.hasOwn(COMPARISONS, sign)) return undefined;
  const first = readAmount(left, point)?.value;
  const second = readAmount(right, point)?.value;
  const alphabetical = matches(left, right) ? 0 : left < right ? -1 : 1;
  return COMPARISONS[sign]!(first === undefined || second === undefined ? alphabetical : first - second, 0)
    ? then
    : otherwise;
}
