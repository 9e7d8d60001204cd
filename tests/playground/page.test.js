/** The playground, in a real Chromium. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { launch, serve, Visitor, withBrowser } from './browser.js';

const test = suite('playground');

let server;
let browser;

test.before(async () => {
  browser = await launch();
  server = browser && (await serve());
});

test.after(async () => {
  server?.child.kill();
  await browser?.close();
});

/** Each test is a first visit, during which the page logs no error and fetches nothing from elsewhere. */
function visit(name, work, options, prepare) {
  withBrowser(test)(name, async () => {
    const visitor = await Visitor.arrive(browser, server.url, options, prepare);
    try {
      await visitor.sees('#status', 'Finished');
      await work(visitor, visitor.page);
      assert.equal(visitor.faults, []);
    } finally {
      await visitor.leave();
    }
  });
}

const captions = (visitor) => visitor.texts('#picture .caption');

visit('opens on the four kinds, and an annotation changes the picture', async (visitor, page) => {
  assert.equal(await captions(visitor), ['flat', 'flat', 'flat, immutable', 'boxed']);
  assert.equal(await visitor.texts('figure:last-child .boxed-number text'), ['1.', '2.', '3.']);
  await visitor.sees('.inlay-hint', 'uniform_array');
  assert.is(await page.locator('.inlay-hint').count(), 4);

  await visitor.write((await visitor.program()).replace('flat : floatarray', 'flat : _ uniform_iarray'));
  await visitor.sees('.inlay-hint', 'uniform_iarray');
  await page.keyboard.press('ControlOrMeta+Enter');
  await visitor.sees('#picture .caption', 'boxed, immutable');
  assert.equal(await captions(visitor), ['flat', 'boxed, immutable', 'flat, immutable', 'boxed']);
});

visit('the tour: each example does what it says', async (visitor, page) => {
  const next = async (text) => {
    await visitor.press('Next');
    await visitor.sees('#output', text);
  };
  await next('val distance : float = 5.');

  await next('Annotate the literal');
  await page.locator('#problems .fix').click();
  assert.match(await visitor.program(), /let weights .*floatarray/);
  assert.match(await visitor.run(), 'val total : float = 1.');
  await page.locator('#problems li').waitFor({ state: 'detached' });

  await next('val squares');
  await visitor.idle();
  assert.is(await page.locator('figure:first-child .flat-array').count(), 2);
  assert.is(await page.locator('.arrow.shared').count(), 6);
  assert.equal(await visitor.texts('.value.cut'), ['+42']);
  await visitor.evaluate('Float.Array.set edge 1 9.');
  await visitor.sees('figure:first-child .value', '9.');

  await next('val count : int = 2');
  await visitor.sees('.inlay-hint', 'ifloatarray');
  assert.is(await page.locator('#problems li').count(), 0);

  await next('Your guess');
  await page.getByLabel('Standard input').fill('0');
  await page.keyboard.press('Enter');
  await visitor.sees('#output', /0\nHigher.\nYour guess/);
  await visitor.press('End input');
  await visitor.sees('#output', 'It was');

  await next('val total : int = 500000500000');
  await next('val first : Float.Array.t = [|1.; 0.5; 0.25; 0.125; 0.0625|]');
});

visit('the editor has all that the server has, from the keyboard', async (visitor, page) => {
  const { keyboard } = page;
  await visitor.write('let é = [|1.|] let n = Float.Array.length é');
  await visitor.sees('#problems .fix');
  await keyboard.press('F8');
  await keyboard.press('ControlOrMeta+.');
  await visitor.sees('.inlay-hint', 'floatarray');
  await visitor.sees('#outline', 'én');

  await keyboard.press('ControlOrMeta+End');
  await keyboard.press('F12');
  await page.waitForFunction(() => getSelection().anchorOffset < 6);

  await keyboard.press('ControlOrMeta+End');
  await keyboard.type('\nlet m = List.filteri');
  await visitor.sees('.cm-tooltip-autocomplete', "'a list");
  await keyboard.press('Escape');
  await keyboard.press('ArrowLeft');
  await keyboard.press('ControlOrMeta+i');
  await visitor.sees('.cm-lsp-hover-tooltip', "(int -> 'a -> bool) -> 'a list -> 'a list");
  await keyboard.press('Tab');
  // The editor drops its mark a moment after it has lost the focus.
  await page.locator('#editor .cm-focused').waitFor({ state: 'detached' });
});

visit('a type asked for by key is shown though the editor changes before the answer', async (visitor, page) => {
  await visitor.write('let m = List.filteri');
  await visitor.sees('#outline', /m$/);
  await page.keyboard.press('ArrowLeft');
  await page.locator('#editor .cm-content').evaluate((content) => {
    for (const key of ['i', ' '])
      content.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: true, bubbles: true, cancelable: true }));
  });
  await visitor.sees('.cm-lsp-hover-tooltip', "(int -> 'a -> bool) -> 'a list -> 'a list");
});

visit('the switches reach the checker and the toplevel', async (visitor, page) => {
  await visitor.write('let same (a : floatarray) = a = [|1.|] let l = [i for i = 1 to 2]');
  await visitor.sees('#problems .error');
  await page.getByText('Switches').click();
  await page.getByLabel('-principal').check();
  await page.getByLabel('comprehensions').check();
  await visitor.sees('#problems .warning', 'order of inference');
  assert.match(await visitor.run(), /Warning 18.*val l : int list = \[1; 2\]/s);
});

visit('a prompt shows before its read, and the REPL goes on from the program', async (visitor, page) => {
  await visitor.write('let name = print_string "Name? "; read_line ()');
  await visitor.press('Run');
  await visitor.sees('#status', 'Waiting for input');
  assert.is(await page.textContent('#output'), 'Name? ');
  await page.keyboard.type('Zoé\n');
  await visitor.idle();
  assert.match(
    await visitor.evaluate('name ^ "!"'),
    'Name? Zoé\nval name : string = "Zoé"\n# name ^ "!"\n- : string = "Zoé!"\n',
  );
  await page.keyboard.press('ArrowUp');
  assert.is(await page.textContent('#phrase .cm-content'), 'name ^ "!"');
  await page.keyboard.type(' ^ nam');
  await visitor.sees('.cm-tooltip-autocomplete', 'namestring');
});

visit('Stop ends a loop, a flood, a sleep or a read, and keeps the definitions', async (visitor, page) => {
  for (const [program, shown] of [
    ['print_string "spinning"; while true do () done', 'spinning'],
    ['while true do try print_endline "flood" with _ -> () done', 'Earlier output is not shown'],
    ['print_string "sleeping"; Unix.sleep 1000', 'sleeping'],
    ['print_string "reading"; read_line ()', 'reading'],
  ]) {
    await visitor.write(`let kept = 7;; ${program}`);
    await visitor.press('Run');
    await visitor.sees('#output', shown);
    await visitor.press('Stop');
    await visitor.sees('#status', 'Stopped');
    assert.match(await visitor.evaluate('kept * 6'), /- : int = 42\n$/);
    assert.ok((await page.textContent('#output')).length < 110_000);
  }
});

visit('a worker that is stuck or dead is replaced, and the program stays', async (visitor, page) => {
  const workerNamed = async (name) => {
    for (const worker of page.workers()) if ((await worker.evaluate(() => self.name)) === name) return worker;
  };
  await visitor.write('let answer = 42');
  await visitor.sees('#outline', 'answer');
  const [runner, checker] = [await workerNamed('runner'), await workerNamed('language-server')];
  await checker.evaluate(() => reportError(new Error('broken')));
  await visitor.sees('#problems', 'The checker has stopped');

  await runner.evaluate(() => void Object.assign(self, { postMessage() {} }));
  await visitor.press('Run');
  await visitor.press('Stop');
  await visitor.sees('#output', 'It would not stop');
  assert.is(await visitor.run(), 'val answer : int = 42\n');

  await (await workerNamed('runner')).evaluate(() => reportError(new Error('broken')));
  await visitor.sees('#output', 'has died');
  assert.is(await visitor.run('let a = [|1|]'), 'val a : int array = [|1|]\n');
  await visitor.sees('.inlay-hint', 'array');
  visitor.faults = visitor.faults.filter((fault) => !fault.includes('broken'));
});

visit('an uncaught exception marks its line', async (visitor, page) => {
  await visitor.run('let mean sum count =\n  sum / count\n\nlet m = 1 + mean 1 0');
  assert.equal(await visitor.texts('.cm-line.raised'), ['  sum / countDivision_by_zero']);
  await visitor.sees('#output', 'in mean, line 2\n  in m, line 4');
  await visitor.write('let m = 1');
  assert.is(await page.locator('.raised').count(), 0);
});

visit('a link carries the program, does not run it, and leaves the draft alone', async (visitor, page) => {
  const shared = 'let () = print_string "ran 日本"\nlet l = [i for i = 1 to 2]';
  await page.selectOption('#programs', 'extensions');
  await visitor.write(shared);
  await visitor.press('Share');
  await page.locator('#link').waitFor();
  const link = await page.inputValue('#link');
  await visitor.write('let mine = 1');

  await page.goto('about:blank');
  await page.goto(link);
  await visitor.sees('#notice', 'has not been run');
  await visitor.sees('#outline', 'l');
  assert.equal([await visitor.program(), await page.textContent('#output'), page.workers().length], [shared, '', 1]);
  assert.match(await visitor.run(), 'ran 日本val l : int list = [1; 2]');

  await visitor.write('let edited = 2');
  await page.reload();
  await visitor.sees('#editor', 'let edited = 2');
  await page.goto(link.slice(0, link.indexOf('&switches') - 5));
  await visitor.sees('#notice', 'damaged');
  await page.goto(server.url);
  await visitor.sees('#editor', 'let mine = 1');
  assert.is(await page.textContent('#output'), '');

  await visitor.press('Reset');
  await visitor.sees('#editor', 'Names.cardinal');
});

visit('program text and output stay text', async (visitor, page) => {
  const markup = '<img src=x onerror=alert(1)>';
  await visitor.run(
    `let a = [|"${markup}"|] let () = print_string a.(0)\n(** ${markup} [x](https://example.invalid) *)\nlet f = 1;;\nf`,
  );
  await visitor.sees('#output', markup);
  await visitor.sees('#picture', '"<img src=x');
  await visitor.sees('#outline', 'af');
  await page.locator('#editor .cm-content').press('ArrowLeft');
  await page.keyboard.press('ControlOrMeta+i');
  await visitor.sees('.cm-lsp-hover-tooltip', markup);
  assert.is(await page.locator('img[src], a').count(), 0);
});

visit(
  'it fits a phone, and works where nothing can be stored',
  async (visitor, page) => {
    await visitor.run('let wide = Array.make_matrix 20 20 1234.5678');
    await visitor.sees('#notice', 'not saving');
    assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await visitor.press('Next');
    await page.selectOption('#programs', 'kinds');
    await visitor.sees('#editor', 'let wide');
  },
  { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true, colorScheme: 'dark' },
  () => {
    Storage.prototype.setItem = () => {
      throw new Error('full');
    };
  },
);

test.run();
