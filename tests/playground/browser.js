/** Starts `camlet playground` and a real Chromium, and gives tests the page as a visitor uses it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CAMLET = fileURLToPath(new URL('../../dist/camlet.js', import.meta.url));

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Only so that a fault fails its test, and does not hang it. */
const PATIENCE_MS = 90_000;

const CHROMIUM =
  process.env.CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** `test`, or `test.skip` where there is no browser. */
export function withBrowser(test) {
  return CHROMIUM ? test : test.skip;
}

export async function serve(command = CAMLET, args = ['--port', '0']) {
  const child = spawn(process.execPath, [command, 'playground', ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const url = /http:\S+/.exec(printed)?.[0];
  if (!url) throw new Error('camlet playground did not start');
  return { url, child };
}

export async function launch() {
  if (!CHROMIUM) return undefined;
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
}

export class Visitor {
  /** What the page threw or logged as an error, and what it fetched from elsewhere. */
  faults = [];

  static async arrive(browser, url, options = {}, prepare = undefined) {
    const visitor = new Visitor();
    const context = await browser.newContext(options);
    context.setDefaultTimeout(PATIENCE_MS);
    if (prepare) await context.addInitScript(prepare);
    context.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) visitor.faults.push(`fetched ${request.url()}`);
    });
    visitor.page = await context.newPage();
    visitor.page.on('pageerror', (error) => visitor.faults.push(String(error)));
    visitor.page.on('console', (message) => message.type() === 'error' && visitor.faults.push(message.text()));
    await visitor.page.goto(url);
    await visitor.page.locator('#programs option').first().waitFor({ state: 'attached' });
    return visitor;
  }

  leave() {
    return this.page.context().close();
  }

  /** Waits until an element has the text. */
  sees(selector, hasText) {
    return this.page.locator(selector, { hasText }).first().waitFor();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  press(name) {
    return this.page.getByRole('button', { name, exact: true }).click();
  }

  /** The editor's text, without the hints among it. */
  program() {
    return this.page.locator('#editor .cm-line').evaluateAll((lines) =>
      lines
        .map((line) => {
          const copy = line.cloneNode(true);
          for (const widget of copy.querySelectorAll('[contenteditable=false]')) widget.remove();
          return copy.textContent;
        })
        .join('\n'),
    );
  }

  async write(text) {
    await this.page.getByLabel('Program', { exact: true }).and(this.page.locator('.cm-content')).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async idle() {
    await this.page.locator('body[data-run=idle]').waitFor({ state: 'attached' });
  }

  /** Gives the output. */
  async run(text) {
    await this.idle();
    if (text !== undefined) await this.write(text);
    await this.press('Run');
    await this.idle();
    return this.page.textContent('#output');
  }

  async evaluate(phrase) {
    await this.page.getByLabel('Phrase to evaluate').focus();
    await this.page.keyboard.insertText(phrase);
    await this.page.keyboard.press('Enter');
    await this.idle();
    return this.page.textContent('#output');
  }
}
