import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { BatchRunner } from './batch';
import type { OfficeFile } from './office-file';

const CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
const RUNTIME = join(__dirname, '../../../node_modules/@microsoft/office-js/dist');
const CALL = { getSelected: 64, setSelected: 65, open: 77, slice: 80, close: 81, goTo: 82, batch: 93, create: 105 };
const EVENT = { selection: 2, fromDialog: 10, fromParent: 12 };
const [OK, FAILED, DIALOG_CLOSED] = [0, 5001, 12006];
const COMMON_SETS = { File: '1.1', CompressedFile: '1.1', Settings: '1.1', DocumentEvents: '1.1', Selection: '1.1' };

const LIGHT = { bodyBackgroundColor: 0xffffff, bodyForegroundColor: 0x242424 };

/** A document as one Office program holds it. */
export interface Model {
  readonly host: 'PowerPoint' | 'Word' | 'Excel';
  readonly file: OfficeFile;
  /** What the add-in opened as new documents. */
  readonly opened: Uint8Array[];
  root(): unknown;
  getSelectedData?(coercion: number): unknown;
  setSelectedData?(text: string): void;
  goTo?(id: string): void;
}

/** Plays Office for Windows to the real office.js, which it serves from npm's copy in place of Microsoft's CDN. */
export class StandIn<Document extends Model> {
  readonly batches: BatchRunner;
  readonly openFiles = new Map<number, Uint8Array>();
  givesFile = true;
  theme = LIGHT;
  dialog?: Page;
  private page!: Page;
  private lastHandle = 0;

  constructor(
    readonly model: Document,
    private readonly sets: Record<string, string>,
  ) {
    this.batches = new BatchRunner(model);
  }

  async attach(page: Page, dialog = false) {
    if (!dialog) this.page = page;
    const script = (name: string) => readFileSync(join(__dirname, name), 'utf8');
    await page.route(`${CDN}**`, (route) => {
      const name = new URL(route.request().url()).href.slice(CDN.length).split('?')[0];
      const additions = name === 'office.js' ? `\n;${script('newer-members.js')}` : '';
      return route.fulfill({
        contentType: 'text/javascript',
        body: readFileSync(join(RUNTIME, name), 'utf8') + additions,
      });
    });
    await page.exposeFunction('standInCall', (name: string, values: any[]) => this.answer(name, values));
    const { host, file } = this.model;
    const sets = { ...COMMON_SETS, DialogApi: '1.2', ...this.sets };
    const options = JSON.stringify({ host, sets, theme: this.theme, settings: file.settings(), dialog });
    await page.addInitScript(`${script('page-side.js')};installStandIn(${options})`);
  }

  /** Changes the document or the selection as its author would, and tells the pane that the selection moved. */
  async act(change: (model: Document) => unknown) {
    change(this.model);
    await this.fire(this.page, EVENT.selection, []);
  }

  async closeDialog() {
    await this.dialog?.close();
    await this.fire(this.page, EVENT.fromDialog, [DIALOG_CLOSED, '']);
  }

  private async fire(page: Page, id: number, payload: unknown[]) {
    await page.evaluate(([event, values]) => (window as any).standInEvent(event, values), [id, payload]);
  }

  private async answer(name: string, values: any[]) {
    if (name === 'execute') return this.execute(values[0], values[1]);
    if (name === 'settings') this.model.file.saveSettings(values[0], values[1]);
    if (name === 'messageParent') await this.fire(this.page, EVENT.fromDialog, [0, values[0]]);
    if (name === 'messageChild') await this.fire(this.dialog!, EVENT.fromParent, [1, values[0]]);
    if (name === 'unregister' && values[0] === EVENT.fromDialog) await this.dialog?.close();
    if (name === 'register' && values[0] === EVENT.fromDialog) {
      const dialog = await this.page.context().newPage();
      await dialog.setViewportSize({ width: 1200, height: 700 });
      await this.attach(dialog, true);
      this.dialog = dialog;
      void dialog.goto(JSON.parse(values[1]).url);
    }
    return [OK];
  }

  private execute(id: number, values: any[]): unknown[] {
    switch (id) {
      case CALL.batch:
        return [OK, [200, [], JSON.stringify(this.batches.run(JSON.parse(values[0][4])))]];
      case CALL.open: {
        if (!this.givesFile || this.openFiles.size >= 2) return [FAILED];
        const bytes = this.model.file.bytes();
        this.openFiles.set(++this.lastHandle, bytes);
        return [OK, this.lastHandle, bytes.length];
      }
      case CALL.slice: {
        const slice = [...this.openFiles.get(values[0])!.subarray(values[1], values[1] + values[2])];
        return [OK, slice, slice.length];
      }
      case CALL.close:
        this.openFiles.delete(values[0]);
        return [OK];
      case CALL.create:
        this.model.opened.push(Buffer.from(values[0], 'base64'));
        return [OK];
      case CALL.getSelected:
        return [OK, this.model.getSelectedData!(values[0])];
      case CALL.setSelected:
        this.model.setSelectedData!(values[1]);
        return [OK];
      case CALL.goTo:
        this.model.goTo!(values[0]);
        return [OK];
      default:
        return [FAILED];
    }
  }
}
