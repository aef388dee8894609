/** An author at the pane, without a browser. A suite that uses it mocks `workers/clients` with `in-process`. */
import type { Binding } from '../../../src/bindings/binding';
import type { RowRun } from '../../../src/bindings/table-sketch';
import type { Target } from '../../../src/bindings/target';
import { loadTemplate } from '../../../src/node';
import { fileHost } from '../../../src/taskpane/hosts/file-host';
import { type Anchor, type Spot, typesFor } from '../../../src/taskpane/selection/spot';
import { fillChange } from '../../../src/taskpane/state/filling';
import { Session } from '../../../src/taskpane/state/session';
import { bodyColumns, fillEdits, guessFillings } from '../../../src/template/authoring/fill-table';
import { guessBody, roleOf } from '../../../src/template/authoring/table-rows';
import { sumOffers } from '../../../src/template/authoring/totals';
import { packageFaults } from '../../support/package';
import { documentWorker } from './in-process';

const sessions: Session[] = [];
afterEach(() => sessions.splice(0).forEach((session) => session.close()));

export class Author {
  private constructor(
    readonly session: Session,
    private readonly data: unknown,
  ) {}

  static async open(file: Uint8Array, data: unknown) {
    const engine = documentWorker();
    const session = new Session(
      fileHost('file', file, (edits) => engine.call('edited', edits)),
      engine,
    );
    sessions.push(session);
    // The preview has its own suite, and would render after every step.
    session.preview.close();
    await session.start();
    session.project.putDataset({ kind: 'sample', name: 'Sample', json: JSON.stringify(data) });
    await session.evaluation.settled();
    session.history.clear();
    return new Author(session, data);
  }

  get map() {
    return this.session.map;
  }

  get bytes() {
    return this.session.document.state.bytes!;
  }

  /** Such as `Field name`, in document order. */
  get bindings() {
    return this.map.bindings.map(({ type, key }) => `${type} ${key}`);
  }

  get notice() {
    return this.session.view.state.notice?.message;
  }

  async advice() {
    return (await this.session.document.engine.call('advice')).map(({ message }) => message);
  }

  paragraph(words: string): Target {
    return this.map.targets.find(({ kind, text }) => kind === 'text' && text?.includes(words))!;
  }

  words(words: string): Anchor {
    const { id, text } = this.paragraph(words);
    const start = text!.indexOf(words);
    return { target: id, range: { start, end: start + words.length } };
  }

  point(anchor: Anchor, kind?: Spot['kind']): Spot {
    this.session.selection.choose(anchor);
    const { spots } = this.session.selection.state;
    return spots.find((spot) => spot.kind === (kind ?? this.map.target(anchor.target)!.kind)) ?? spots[0]!;
  }

  /** As a click on a key does: it changes the place's binding of that type, or else adds one. */
  tryBind(anchor: Anchor, name: string, key: string, options: Binding['options'] = {}) {
    const spot = this.point(anchor);
    const { carrier } = typesFor(this.map.format, spot.kind).find((type) => type.name === name)!;
    const existing = spot.bindings.find(({ type }) => type === name);
    const binding = { type: name, key, options };
    return this.session.change({
      edits: [
        existing
          ? { action: 'change', id: existing.id, binding }
          : { action: 'bind', ...spot.anchor, carrier, binding },
      ],
    });
  }

  async bind(...choice: Parameters<Author['tryBind']>) {
    await this.tryBind(...choice);
    expect(this.notice).toBeUndefined();
  }

  binding(named: string) {
    return this.map.bindings[this.bindings.indexOf(named)]!;
  }

  async remove(named: string) {
    await this.session.change({ edits: [{ action: 'remove', id: this.binding(named).id }] });
    expect(this.notice).toBeUndefined();
  }

  /** What the table helper shows for a list, and the click that accepts it. */
  async planFill(anchor: Anchor, list: string, corrected?: RowRun) {
    const { session, map } = this;
    const { grid } = this.point(anchor);
    const sketch = await session.document.engine.call('table', grid!.rows);
    const columns = await session.evaluation.call('columns', session.viewpoint(grid), list);
    const table = { format: map.format, bindings: map.bindings, sketch, body: corrected ?? guessBody(sketch)! };
    const old = bodyColumns(table, columns.length);
    const fillings = guessFillings(table, old, columns);
    const offers = sumOffers(table, old, fillings, columns);
    return {
      table,
      old,
      offers,
      roles: sketch.rows.map((_, index) => roleOf(sketch.rows, index, table.body)[0]).join(''),
      columns: old.map(({ heading }, index) => {
        const filling = fillings[index]!;
        return `${heading}=${filling.kind === 'key' ? `${filling.key} ${filling.format}`.trim() : filling.kind}`;
      }),
      fill: async (options: Binding['options'] = {}, sums = offers.filter(({ addsUp }) => addsUp)) => {
        const edits = fillEdits(table, old, fillings, { key: list, options });
        await session.change(() =>
          fillChange(session, { table, viewpoint: session.viewpoint(grid), list, edits, sums }),
        );
        expect(this.notice).toBeUndefined();
      },
    };
  }

  /** The generated file. It must be sound, and have nothing to report but these codes. */
  async generated(allowed: string[] = []) {
    const { bytes, diagnostics } = await (
      await loadTemplate(this.bytes)
    ).render(this.data, {
      calculations: this.session.project.state.calculations,
    });
    // Undoing every binding is one of the things that an author does.
    const isNews = ({ code }: { code: string }) => code !== 'no-bindings' && !allowed.includes(code);
    expect(diagnostics.filter(isNews).map(({ message }) => message)).toEqual([]);
    expect(packageFaults(bytes)).toEqual([]);
    return bytes;
  }
}
