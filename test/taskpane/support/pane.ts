import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import axe from 'axe-core';
import type { Locator, Page } from 'playwright-core';

const PATIENCE_MS = 20_000;

/** Repeats assertions until they hold. */
export async function eventually(assert: () => unknown) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return await assert();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

const startingWith = (text: string) => new RegExp(`^(Bound )?${text.replace(/[^\w ]/g, '\\$&')}( |$)`);

/** The pane as an author works it: by the names of what they see. */
export class Pane {
  readonly errors: string[] = [];

  constructor(readonly page: Page) {
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && this.errors.push(message.text()));
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    const named = (role: 'textbox' | 'combobox') => this.page.getByRole(role, { name: label, exact: true });
    return named('textbox').or(named('combobox'));
  }

  row(name: string) {
    return this.page.getByRole('treeitem', { name: startingWith(name) }).first();
  }

  async tab(name: string): Promise<void> {
    if (name === 'Transform') await this.tab('Calculate');
    await this.page.getByRole('tab', { name, exact: true }).click();
  }

  async menu(button: string | RegExp, item: string | RegExp) {
    await this.button(button).last().click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
    await this.idle();
  }

  async press(name: string | RegExp) {
    await this.button(name).click();
    await this.idle();
  }

  /** Waits until the change that is being made has been read back. */
  idle() {
    return this.page.locator('.workspace[aria-busy=true]').waitFor({ state: 'detached' });
  }

  /** Waits until this text is on show. */
  sees(text: string | RegExp, within = 'body') {
    return this.page.locator(within).getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** Waits until the Bind view names this place. */
  selected(place: string | RegExp) {
    return this.sees(place, '.spot');
  }

  /** Moves the selection in Office, and waits until the pane has followed. */
  async following(move: () => Promise<unknown>) {
    await move();
    await this.page.locator('.bind[aria-busy=true]').waitFor({ state: 'detached' });
  }

  /** Waits until the preview has drawn a page with these words. */
  drawn(words: string) {
    const holds = (wanted: string) =>
      [...document.querySelectorAll('.page canvas')].some((page) =>
        page.textContent!.replaceAll(' ', '').includes(wanted),
      );
    return this.page.waitForFunction(holds, words.replaceAll(' ', ''));
  }

  async upload(opener: Locator, name: string, content: Uint8Array | string) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), opener.click()]);
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
  }

  async download(start: () => Promise<unknown>) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return new Uint8Array(readFileSync(await file.path()));
  }

  /** Where the pane asks how much of an export the copy should hold, the answer is `storing`. */
  async savedCopy(storing = 'All sample data') {
    const question = this.page.getByRole('dialog', { name: 'Save a copy' });
    const saved = this.download(() =>
      this.page.locator('.status').getByRole('button', { name: 'Save a copy' }).click(),
    );
    const isAsked = async () => {
      let isSaved = false;
      saved.finally(() => (isSaved = true)).catch(() => undefined);
      while (!isSaved && !(await question.isVisible())) await Promise.race([saved, sleep(50)]);
      return !isSaved;
    };
    if (await isAsked()) {
      await question.getByRole('radio', { name: storing }).check();
      await question.getByRole('button', { name: 'Save', exact: true }).click();
      await question.waitFor({ state: 'detached' });
    }
    return saved;
  }

  /** Replaces an editor's text, as pasting does. */
  async write(editor: string, text: string) {
    const isTabbed = editor === 'Transform' && (await this.page.getByRole('tab', { name: 'Calculate' }).isVisible());
    if (isTabbed) await this.tab('Transform');
    await this.field(editor).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.field(editor).evaluate((node, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      node.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  async giveData(data: unknown) {
    await this.tab('Data');
    await this.write('Data', JSON.stringify(data, null, 2));
    await this.tab('Bind');
  }

  /** Chooses from the document's structure, by words in a name or a paragraph. */
  async choose(words: string) {
    const opener = this.button('Choose from the document');
    const search = this.page.getByRole('searchbox', { name: 'Search the document' });
    await opener.or(search).waitFor();
    if (await opener.isVisible()) await opener.click();
    await search.fill(words);
    await this.page.locator(`[role=treeitem] .name[title*='${words}']`).first().click();
  }

  /** Selects words in the chosen paragraph, with the keyboard. */
  async selectWords(words: string) {
    const area = this.field('Select the words to bind');
    const start = (await area.inputValue()).indexOf(words);
    await area.focus();
    await area.evaluate(
      (node: HTMLTextAreaElement, [from, to]) => node.setSelectionRange(from, to),
      [start, start + words.length - 1],
    );
    await area.press('Shift+ArrowRight');
  }

  async selectCells(cells: string) {
    await this.field('Cells').fill(cells);
    await this.field('Cells').press('Enter');
    await this.selected(cells);
  }

  /** Picks a kind of binding, from the buttons or from the menu beside them. */
  async offer(label: string) {
    const offers = this.page.getByRole('group', { name: 'Kind of binding' });
    const button = offers.getByRole('button', { name: new RegExp(`^(Bound )?${label}$`) });
    await offers.waitFor();
    if (await button.isVisible()) return button.click();
    await offers.getByRole('button', { name: 'More kinds' }).click();
    await this.page.getByRole('menuitem', { name: label, exact: true }).click();
  }

  /** Clicks a key in the data tree. */
  async pick(name: string, group?: string) {
    const row = this.page.getByRole('treeitem', { name: startingWith(name) });
    await (group ? row.and(this.page.locator(`.tree-heading:text-is("${group}") ~ *`)) : row).first().click();
    await this.idle();
  }

  /** Opens a table in the data tree, which then shows its columns. */
  async unfold(name: string) {
    if ((await this.row(name).getAttribute('aria-expanded')) === 'false')
      await this.row(name).locator('.twisty').click();
  }

  /** Starts a calculation for the binding at hand, in the form of this name where there is a choice. */
  async calculate(form?: string) {
    await this.button('Calculate').click();
    if (form) await this.page.locator('.kind', { has: this.page.getByText(form, { exact: true }) }).click();
  }

  /** Chooses in a form by what the option says. Of several choices with one name, the last. */
  async set(label: string, option: string) {
    await this.field(label).last().selectOption({ label: option });
  }

  /** Waits until a form's result has this text. */
  gives(text: string | RegExp) {
    return this.sees(text, '.trial[aria-busy=false]');
  }

  /** Looks at a form once it has its result, and ends it with this button. */
  async finish(picture: string, button = 'Use it') {
    await this.page.locator('.trial[aria-busy=false]').waitFor();
    await this.picture(picture);
    await this.expectAccessible();
    await this.press(button);
    await this.page.locator('.calculation').waitFor({ state: 'detached' });
  }

  async connect(address?: string, key?: string) {
    await this.menu('More', /backend…$/);
    if (address) await this.field('Address').fill(address);
    if (key !== undefined) await this.page.getByLabel('Key', { exact: true }).fill(key);
    await this.press('Connect');
  }

  /** The generated file from this device, and then from the server that the pane came from. */
  async generateOnBothRoutes(item: string) {
    const here = await this.download(() => this.menu('Download', item));
    const answered = this.page.waitForResponse(/api\/v1\/render/);
    await this.connect();
    expect((await answered).status()).toBe(200);
    await this.sees(/^On localhost/);
    return [here, await this.download(() => this.menu('Download', item))];
  }

  /** With BINDERY_SCREENSHOTS set to a folder, keeps a picture of this step there. */
  async picture(name: string) {
    const folder = process.env.BINDERY_SCREENSHOTS;
    if (!folder) return;
    await this.page.waitForTimeout(300);
    await this.page.screenshot({ path: join(folder, `${name.replace(/\W+/g, '-')}.png`) });
  }

  /** Nothing scrolls sideways, and axe has no serious finding. */
  async expectAccessible() {
    await this.page.evaluate(axe.source);
    const found = await this.page.evaluate(async () => {
      await Promise.allSettled(
        document
          .getAnimations()
          .flatMap((each) => (each.effect?.getTiming().iterations === Infinity ? [] : each.finished)),
      );
      // Fluent's focus manager adds hidden stops of its own, which pass the focus on at once.
      const { violations } = await (window as any).axe.run(
        { exclude: ['[data-tabster-dummy]'] },
        { resultTypes: ['violations'] },
      );
      const serious = violations.filter(({ impact }: any) => ['serious', 'critical'].includes(impact));
      const boxes = [
        document.documentElement,
        ...document.querySelectorAll('.view, .tabs, .status, .dialog, .welcome'),
      ];
      return [
        ...serious.map(({ id, nodes }: any) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`),
        ...boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => `too wide: ${box.className}`),
      ];
    });
    expect(found).toEqual([]);
  }
}
