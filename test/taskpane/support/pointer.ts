import { eventually, type Pane } from './pane';
import { type Rig, WIDE } from './rig';

export interface Spot {
  x: number;
  y: number;
}

/** Keeps with each canvas the text that the viewer's worker says it drew there, so that a test knows where words are without the pane's help. */
function keepRuns() {
  const runs = new WeakMap<object, unknown>();
  const Plain = Worker;
  window.Worker = class extends Plain {
    constructor(...values: ConstructorParameters<typeof Worker>) {
      super(...values);
      this.addEventListener('message', ({ data }) => data?.bitmap && runs.set(data.bitmap, data.runs));
    }
  };
  const { transferFromImageBitmap } = ImageBitmapRenderingContext.prototype;
  ImageBitmapRenderingContext.prototype.transferFromImageBitmap = function (bitmap) {
    Object.assign(this.canvas, { runs: runs.get(bitmap!) });
    transferFromImageBitmap.call(this, bitmap);
  };
}

/** The left and right ends on the screen of the first such words in sight, after `skip` others. Spaces do not count. */
function findWords([words, skip]: readonly [string, number]) {
  const ruler = document.createElement('canvas').getContext('2d')!;
  const wanted = words.replace(/\s/g, '').toUpperCase();
  const letters = [...document.querySelectorAll<any>('.page:has(.marks) canvas')].flatMap((canvas) => {
    const frame = canvas.getBoundingClientRect();
    return (canvas.runs ?? []).flatMap((run: any) => {
      ruler.font = run.font;
      const left = frame.left + (run.x ?? run.shapeX + run.inShapeX);
      const y = frame.top + (run.y ?? run.shapeY + run.inShapeY) + run.h / 2;
      const at = (count: number) =>
        left + (run.w * ruler.measureText(run.text.slice(0, count)).width) / ruler.measureText(run.text).width;
      return run.text
        .split('')
        .flatMap((text: string, index: number) =>
          /\s/.test(text) ? [] : { text, y, left: at(index), right: at(index + 1) },
        );
    });
  });
  const all = letters.map(({ text }) => text.toUpperCase()[0]).join('');
  let start = all.indexOf(wanted);
  for (let count = 0; count < skip && start >= 0; count++) start = all.indexOf(wanted, start + 1);
  if (start < 0) throw new Error(`"${words}" is not drawn`);
  const first = letters[start];
  const middle = letters[start + (wanted.length >> 1)];
  const last = letters[start + wanted.length - 1];
  return {
    from: { x: first.left + 1, y: first.y },
    middle: { x: (middle.left + middle.right) / 2, y: middle.y },
    to: { x: last.right - 1, y: last.y },
  };
}

/** The mouse on the drawn document. */
export class Pointer {
  constructor(readonly pane: Pane) {}

  /** A file open in a browser, by default a wide one. */
  static async open(rig: Rig, name: string, bytes: Uint8Array, options: Looks = { viewport: WIDE }) {
    const pane = await rig.blank(options);
    await Pointer.prepare(pane);
    await pane.page.goto(rig.server.address);
    await pane.upload(pane.button('Open a file'), name, bytes);
    await pane.page.getByRole('tab', { name: 'Bind' }).waitFor();
    return new Pointer(pane);
  }

  /** Must come before the pane is loaded. */
  static prepare(pane: Pane) {
    return pane.page.addInitScript(keepRuns);
  }

  /** Waits until the drawing has caught up with the last change. */
  async settled() {
    const { page } = this.pane;
    await this.pane.idle();
    await page.locator('.preview[aria-busy=false]').waitFor();
    await page.locator('.marks').first().waitFor();
    await page.waitForFunction(() => !document.querySelector('.preview [aria-busy=true]'));
  }

  async words(words: string, skip = 0) {
    const { page } = this.pane;
    await this.settled();
    const find = () => page.evaluate(findWords, [words, skip] as const);
    let found!: Awaited<ReturnType<typeof find>>;
    await eventually(async () => (found = await find()));
    const frame = (await page.locator('.pages').boundingBox())!;
    if (found.from.y > frame.y + 30 && found.to.y < frame.y + frame.height - 30) return found;
    await page
      .locator('.pages')
      .evaluate((pages, by) => pages.scrollBy(0, by), found.from.y - frame.y - frame.height / 2);
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 50))));
    await this.settled();
    await eventually(async () => (found = await find()));
    return found;
  }

  /** A point of a slide or a page, as shares of its width and height. */
  async on(label: string, across: number, down: number): Promise<Spot> {
    const figure = this.pane.page.getByRole('figure', { name: label, exact: true });
    await this.settled();
    await figure.evaluate((page, share) => {
      const pages = page.parentElement!;
      const { top, height } = page.getBoundingClientRect();
      pages.scrollBy(0, top + height * share - pages.getBoundingClientRect().top - pages.clientHeight / 2);
    }, down);
    await figure.locator('.marks').waitFor();
    const { x, y, width, height } = (await figure.locator('canvas').boundingBox())!;
    return { x: x + width * across, y: y + height * down };
  }

  /** The middle of a sheet's cell. Only the viewer knows where that is, and only React holds the viewer. */
  async cell(name: string): Promise<Spot> {
    await this.settled();
    return this.pane.page.locator('.marks').evaluate((layer: any, cell) => {
      let fiber = layer[Object.keys(layer).find((key) => key.startsWith('__reactFiber'))!];
      while (!fiber.memoizedProps?.viewer) fiber = fiber.return;
      const { viewer } = fiber.memoizedProps;
      const frame = viewer.canvasElement.getBoundingClientRect();
      const { x, y, width, height } = viewer.getCellViewportRect(cell);
      return { x: frame.left + x + width / 2, y: frame.top + y + height / 2 };
    }, name);
  }

  async click(where: string | Spot, { clickCount = 1, shift = false } = {}) {
    const { mouse, keyboard } = this.pane.page;
    const { x, y } = typeof where === 'string' ? (await this.words(where)).middle : where;
    if (shift) await keyboard.down('Shift');
    await mouse.click(x, y, { clickCount });
    if (shift) await keyboard.up('Shift');
  }

  async drag(from: Spot, to: Spot) {
    const { mouse } = this.pane.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
    await this.pane.idle();
  }

  /** From the start of some words to the end of these or others. */
  async select(first: string, last = first) {
    await this.words(first);
    const { to } = await this.words(last);
    await this.drag((await this.words(first)).from, to);
  }

  async selectCells(first: string, last = first) {
    await this.drag(await this.cell(first), await this.cell(last));
  }

  async dragKey(name: string, where: string | Spot) {
    const to = typeof where === 'string' ? (await this.words(where)).middle : where;
    await this.pane.row(name).scrollIntoViewIfNeeded();
    const { x, y, height } = (await this.pane.row(name).boundingBox())!;
    await this.drag({ x: x + 60, y: y + height / 2 }, to);
  }

  /** Whether a mark of this kind covers a point. */
  marked(kind: string, { x, y }: Spot) {
    return this.pane.page.locator(`.mark-${kind}`).evaluateAll(
      (marks, point) =>
        marks.some((mark) => {
          const { left, right, top, bottom } = mark.getBoundingClientRect();
          return left <= point.x && point.x <= right && top <= point.y && point.y <= bottom;
        }),
      { x, y },
    );
  }
}
