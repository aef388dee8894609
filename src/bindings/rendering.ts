import { causeOf, diagnostic, type Diagnostic, type Location } from '../diagnostics/diagnostic';
import { limitError, type LimitName, type Limits } from '../diagnostics/limits';
import type { Files } from './files';
import type { Tracer } from './tracer';

interface RenderSettings {
  readonly limits: Limits;
  readonly files: Files;
  /** By `performance.now()`. */
  readonly deadline: number;
  /** Ask Word to refresh fields, such as the table of contents, when the document is opened. */
  readonly updateFields?: boolean;
  /** The moment that formulas take as now, as ISO text. */
  readonly now?: string;
  /** That of the Fields' formats. Default: en-US. */
  readonly culture?: string;
}

/** What one pass over a template has found and used up. */
export class Rendering {
  readonly diagnostics: Diagnostic[] = [];
  readonly limits: Limits;
  private readonly reported = new Map<object, Set<string>>();
  private readonly hosts: Location[] = [];
  private copies = 0;

  constructor(
    readonly settings: RenderSettings,
    readonly tracer?: Tracer,
  ) {
    this.limits = settings.limits;
  }

  /** While an inserted document is rendered: the template's binding that inserts it. */
  get host(): Location | undefined {
    return this.hosts[0];
  }

  /** True the first time it is asked about this subject and topic, so that 10,000 rows give one message. */
  isFirst(subject: object, topic: string): boolean {
    let topics = this.reported.get(subject);
    if (!topics) this.reported.set(subject, (topics = new Set()));
    return topics.size < topics.add(topic).size;
  }

  /** What is found in an inserted document is placed at the binding that inserts it. */
  report(found: Diagnostic): void {
    const { host } = this;
    const place = `${host?.place}, inserted file${found.location.place ? `, ${found.location.place}` : ''}`;
    const placed = host ? diagnostic(found.severity, found.code, { ...host, place }, causeOf(found)) : found;
    // A tag may stand twice in a file: in both branches of alternate content, or in SmartArt's data and its drawing.
    if (this.isFirst(this, placed.message)) this.diagnostics.push(placed);
  }

  checkTime(): void {
    if (performance.now() > this.settings.deadline) throw limitError('renderMs', this.limits);
  }

  /** Call it before making the copies. */
  countCopies(count: number, place: string): void {
    this.copies += count;
    if (this.copies > this.limits.copies) throw limitError('copies', this.limits, place);
    this.checkTime();
  }

  /** For what is held whole while it grows. */
  checkSize(limit: LimitName, size: number, place?: string): void {
    if (size > this.limits[limit]) throw limitError(limit, this.limits, place);
  }

  /** Runs the rendering of a document that the binding at `host` inserts. */
  inserting<Result>(host: Location, render: () => Result): Result {
    if (this.hosts.length >= this.limits.insertDepth)
      throw limitError('insertDepth', this.limits, this.hosts[0]?.place);
    this.countCopies(1, host.place);
    this.hosts.push(host);
    try {
      return render();
    } finally {
      this.hosts.pop();
    }
  }
}
