import type { WordField } from '../field-marks';
import type { FinishedText } from './finished-text';
import type { Instruction } from './instruction';
import { firstFrom } from './story-text';

interface Step {
  readonly start: number;
  readonly count: number;
}

/** Counts the SEQ fields of the body, such as those of captions. */
export class Sequences {
  /** By the name of a sequence in lower case: its count after each of its fields. */
  private readonly steps = new Map<string, Step[]>();

  constructor(text: FinishedText, instructionOf: (field: WordField) => Instruction) {
    const { body } = text;
    const headings = body.paragraphs.flatMap((paragraph) => {
      const level = text.headingLevel(paragraph);
      return level ? [{ start: paragraph.start, level }] : [];
    });
    for (const field of body.fields) {
      const isCopied = field.parent !== undefined && ['TOC', 'REF'].includes(field.parent.name);
      if (field.name !== 'SEQ' || isCopied || field.begin.closest('mc:Fallback')) continue;
      const instruction = instructionOf(field);
      const [name = '', bookmark] = instruction.operands;
      if (bookmark !== undefined) continue;
      const steps = this.steps.get(name.toLowerCase()) ?? [];
      this.steps.set(name.toLowerCase(), steps);

      const { start } = field.begin;
      const last = steps.at(-1);
      const restartLevel = Number(instruction.value('s') ?? 0);
      const since = headings.slice(firstFrom(headings, last?.start ?? start), firstFrom(headings, start));
      const before = since.some(({ level }) => level <= restartLevel) ? 0 : (last?.count ?? 0);
      const reset = parseInt(instruction.value('r') ?? '', 10);
      steps.push({ start, count: Number.isNaN(reset) ? before + (instruction.has('c') ? 0 : 1) : reset });
    }
  }

  /** The count of a sequence at an offset of the body. */
  countAt(name: string, offset: number): number {
    const steps = this.steps.get(name.toLowerCase()) ?? [];
    return steps[firstFrom(steps, offset + 1) - 1]?.count ?? 0;
  }
}
