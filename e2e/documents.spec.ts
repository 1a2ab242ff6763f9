import { readFileSync } from 'node:fs';
import { casOf, manyViews, mark, SCRIPTS, save, scripts, story } from '../host/documents/testing/samples.ts';
import { expect, test } from './fixtures.ts';
import { button } from './pipeline.ts';
import { underlined, viewerOn } from './viewer.ts';

async function show(workbench, cas) {
  await workbench.open(save(cas, workbench.path('a.xmi')));
  return viewerOn(workbench);
}

async function pickOption(workbench, list, name) {
  await workbench.screen.getByRole('combobox', { name: list }).click();
  await workbench.page.getByRole('option', { name, exact: true }).click();
}

const LINES = 30_000;

function longDocument() {
  const cas = casOf(Array.from({ length: LINES }, (_, i) => `line ${i + 1} of many`).join('\n'));
  for (const { index, 0: number } of cas.documentText.matchAll(/\d*[05] /g))
    cas.annotate('Place', index, index + number.length - 1);
  mark(cas, 'Person', 'line 29001');
  return cas;
}

test('lists a folder, hides noisy types, and is back after a restart', async ({ workbench, page }) => {
  await workbench.goTo('Documents');
  await workbench.expectAccessible();
  save(casOf('First.'), workbench.path('out/a.xcas'));
  save(story(), workbench.path('out/deep/story.json'));
  await workbench.choose(button(workbench.screen, 'Open a folder…'), workbench.path('out'));
  const { rows, label, legend } = viewerOn(workbench);
  await expect(rows).toHaveText(['First.']);
  await page.getByRole('textbox', { name: 'Filter by name' }).fill('STORY');
  await expect(page.getByRole('option')).toHaveText(['deep/story.json']);
  await page.keyboard.press('Enter');

  await expect(label('Person')).toHaveCount(2);
  await expect(legend.getByRole('listitem').filter({ hasText: 'Token' })).toHaveText('Token20');
  await expect(label('Token')).toHaveCount(0);
  await legend.getByRole('checkbox', { name: 'Token' }).check();
  await legend.getByRole('checkbox', { name: 'Person' }).uncheck();
  await button(legend, 'Label of Place').click();
  await page.getByRole('menuitemradio', { name: 'kind' }).click();
  await expect(label('village')).toBeVisible();

  await workbench.restart();
  const again = viewerOn(workbench);
  await expect(again.label('village')).toBeVisible();
  await expect(again.label('Token').first()).toBeVisible();
  await expect(again.label('Person')).toHaveCount(0);
});

test('draws references as arcs, and follows them in the inspector', async ({ workbench, page }) => {
  const { label, inspector, quote, rows } = await show(workbench, story());
  for (const name of ['nsubj', 'det', 'place', 'Pause']) await expect(label(name)).toBeVisible();
  await expect(label('antecedent')).toHaveCount(2);
  await label('Visit').click();
  await expect(inspector).toContainText(/FSArray, 2 elements.*Ada Quill.*Bo Marsh.*Port Ellery.*weight0\.1$/);
  await workbench.expectAccessible();
  await button(inspector, 'Person Ada Quill').click();
  await expect(inspector).toContainText(/age41.*Referred to by.*antecedent/);
  await inspector.getByRole('button', { name: /^Entity/ }).click();
  await expect(inspector).toContainText(/StringList, 2 elementsAdaA\. Quill.*4611686018427387905/);
  await button(inspector, 'Back').click();
  await expect(quote).toHaveText('Ada Quill');

  await test.step('a second click on a word goes further out', async () => {
    for (const expected of ['Bo Marsh', /^Ada Quill and/]) {
      await rows.first().click({ position: { x: 120, y: 12 } });
      await expect(quote).toHaveText(expected);
    }
  });
  await button(page, 'Draw references as arcs').click();
  await expect(label('antecedent')).toHaveCount(0);
});

test('is worked by the keyboard alone', async ({ workbench, page }) => {
  const { text, quote } = await show(workbench, story());
  await text.focus();
  const steps = [
    ['ArrowRight', /^Ada Quill and/],
    ['ArrowRight', 'Ada Quill'],
    ['n', 'Bo Marsh'],
    ['ArrowRight', 'Port Ellery'],
    ['Shift+N', 'Old Ellery'],
    ['n ArrowLeft ArrowLeft ArrowLeft', /^Ada Quill and/],
    ['Enter Tab Tab Enter', 'Bo Marsh'],
    ['Alt+ArrowLeft', /^Ada Quill and/],
  ];
  for (const [keys, expected] of steps) {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
    await expect(quote).toHaveText(expected);
  }
  await page.keyboard.press('Escape');
  await expect(text).toBeFocused();
});

test('lists annotations and other structures in a table', async ({ workbench, page }) => {
  const { table, quote, inspector, label } = await show(workbench, story());
  await button(page, 'Table of annotations').click();
  const rows = table.locator('[role=row][aria-selected]');
  await label('Pronoun').click();
  await expect(table.getByRole('row', { selected: true })).toContainText('antecedent: Ada Quill');
  await workbench.expectAccessible();
  await table.getByRole('textbox').fill('kind:');
  await button(table, 'Text').click();
  await expect(rows).toHaveText([/Old Ellery/, /Port Ellery/]);
  await rows.first().click();
  await page.keyboard.press('ArrowDown');
  await expect(quote).toHaveText('Port Ellery');
  await table.getByRole('textbox').fill('');
  await pickOption(workbench, 'Type to list', 'Entity');
  await expect(table.getByRole('columnheader')).toHaveText(['Type', 'names', 'code']);
  await rows.click();
  await expect(inspector).toContainText('A. Quill');
});

test('underlines the right characters in any script, and copies the text as it is', async ({ workbench, page }) => {
  const { text, rows, label } = await show(workbench, scripts());
  await expect(label('Person')).toHaveCount(6);
  await expect(rows).toHaveText(SCRIPTS.replace('\u0007', '␇').split(/\r\n?|\n/));
  await expect.poll(() => text.evaluate(underlined, 'Person')).toEqual(['👩‍👩‍👧', 'Ada', 'דנה', 'אדם', 'ليلى', '花子']);
  expect(await text.evaluate(underlined, 'Visit')).toEqual(['גרה ב-', 'Port']);
  await expect(rows.nth(3)).toHaveCSS('direction', 'rtl');

  await page.evaluate(() =>
    addEventListener('copy', (event) => Object.assign(window, { copied: event.clipboardData.getData('text/plain') })),
  );
  const copy = () => page.keyboard.press('ControlOrMeta+c').then(() => page.evaluate(() => window.copied));
  await rows.first().dragTo(rows.nth(1), { sourcePosition: { x: 1, y: 12 }, targetPosition: { x: 200, y: 12 } });
  expect(await copy()).toBe('Old Mac\rWindows');
  await page.keyboard.press('ControlOrMeta+a');
  expect(await copy()).toBe(SCRIPTS);
});

test('switches views, also to those that are no text', async ({ workbench }) => {
  const { rows, label, inspector } = await show(workbench, manyViews());
  const { screen } = workbench;
  await expect(rows).toHaveText(['Ada is in Munich.']);
  await pickOption(workbench, 'View', 'Picture');
  await expect(screen.getByRole('img', { name: "The view's picture" })).toHaveJSProperty('naturalWidth', 1);
  await expect(screen).toContainText('89 50 4e 47');
  await workbench.expectAccessible();
  await pickOption(workbench, 'View', 'Recording');
  await expect(screen).toContainText('file:///recordings/ada.wav');
  await pickOption(workbench, 'View', 'German');
  await label('Pronoun').click();
  await button(inspector, 'Person Ada').click();
  await expect(rows).toHaveText(['Ada is in Munich.']);
});

test('reaches any place in a long document, and keeps it', async ({ workbench, page }) => {
  const { text, rows, legend, table } = await show(workbench, longDocument());
  const line = (number) => text.getByText(`line ${number} of many`, { exact: true });
  await text.press('End');
  await expect(line(LINES)).toBeInViewport();
  expect(await rows.count()).toBeLessThan(100);
  await text.evaluate((view) => view.scrollTo(0, 0));
  await expect(line(1)).toBeInViewport();

  await legend.getByRole('button', { name: /next Person/ }).click();
  await expect(line(29001)).toBeInViewport();
  await test.step('scrolling moves the text by just that much, while rows come and go', async () => {
    const top = async () => (await line(29001).boundingBox()).y;
    const before = await top();
    for (const pixels of [-300, -300, -300, 300, 300, 350]) {
      await text.evaluate(
        (view, by) =>
          new Promise((resolve) => {
            view.addEventListener('scroll', resolve, { once: true });
            view.scrollBy(0, by);
          }),
        pixels,
      );
    }
    expect(await top()).toBeCloseTo(before - 50, 0);
  });
  await page.setViewportSize({ width: 1000, height: 800 });
  await expect(line(29001)).toBeInViewport();
  await page.keyboard.press('ControlOrMeta+j');
  await expect(table.getByRole('row', { selected: true })).toContainText('line 29001');
  await expect(table.getByRole('row', { selected: true })).toBeInViewport();

  await page.keyboard.press('ControlOrMeta+f');
  await page.keyboard.type('7777 OF');
  await expect(workbench.screen).toContainText('Match 1 of 3');
  await page.keyboard.press('Enter');
  await expect(line(17777).locator('mark[aria-current=true]')).toBeInViewport();
});

test('shows the start of a very long document just as it will be, and then all of it', async ({ workbench, page }) => {
  const cas = casOf(`Ada met Bo.\n${'and so on\n'.repeat(110_000)}She left.`);
  const ada = mark(cas, 'Person', 'Ada');
  mark(cas, 'Place', 'Ada met');
  mark(cas, 'Pronoun', 'She', { antecedent: ada });
  // By the start alone, Persons are the shorter, and would lie nearer to the text.
  cas.annotate('Person', 900_000, 900_040);
  let release = () => {};
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/documents.text', (route) => released.then(() => route.continue()));
  const { text, label, legend, quote } = await show(workbench, cas);
  await expect(label('antecedent')).toBeVisible();
  await expect(legend.getByRole('listitem').filter({ hasText: 'Person' })).toHaveText('Person2');
  await page.evaluate(() => document.fonts.ready);
  const firstRow = () => text.locator('.row').first().innerHTML();
  const atFirst = await firstRow();
  release();
  await expect(workbench.screen).toContainText('1,100,021 characters');
  expect(await firstRow()).toBe(atFirst);
  await label('antecedent').click();
  await expect(quote).toHaveText('She');
  await text.press('End');
  await expect(label('Pronoun')).toBeInViewport();
});

test('selects a token by its bar, which has no label', async ({ workbench }) => {
  const { text, legend, quote } = await show(workbench, story());
  await legend.getByRole('checkbox', { name: 'Token' }).check();
  const strip = text.locator('.strip').first();
  await strip.click({ position: { x: 4, y: 1 } });
  await expect(quote).toHaveText('Quill');
  await strip.click({ position: { x: (await strip.boundingBox()).width - 20, y: 1 } });
  await expect(quote).toHaveText('Ellery');
});

test('finds a file in the chooser by the keyboard alone', async ({ workbench, page, shell }) => {
  test.skip(shell !== 'browser', 'Electron has a native dialog.');
  workbench.write({ 'in/deep/other.txt': '', 'in/Notes 10.txt': 'Ten.', 'in/notes 9.txt': '', 'in/z.txt': '' });
  await workbench.goTo('Documents');
  await button(workbench.screen, 'Open a file…').click();
  await page.getByRole('textbox', { name: 'Name or path' }).fill(workbench.path('in/deep'));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('option')).toHaveText(['other.txt']);
  await page.keyboard.press('Alt+ArrowUp');
  await expect(page.getByRole('option')).toHaveText(['deep', 'notes 9.txt', 'Notes 10.txt', 'z.txt']);
  await page.keyboard.type('NOT');
  await expect(page.getByRole('option')).toHaveText(['notes 9.txt', 'Notes 10.txt']);
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(viewerOn(workbench).rows).toHaveText(['Ten.']);
});

test('explains a broken file, an empty folder and a missing type system', async ({ workbench, page }) => {
  const { screen } = workbench;
  const { label, inspector } = viewerOn(workbench);
  const whole = readFileSync(save(story(), workbench.path('out/b.xmi'), { types: false }), 'utf8');
  workbench.write({ 'out/a.xmi': whole.slice(0, whole.length / 2), 'empty/notes.txt': 'Only <b>text</b>.' });
  await workbench.open(workbench.path('out'));
  await expect(screen.getByRole('alert')).toContainText(/a\.xmi:\d+:\d+/);
  await workbench.expectAccessible();

  await page.keyboard.press('Alt+ArrowDown');
  await expect(screen.getByRole('alert')).toContainText('types were inferred');
  save(story(), workbench.path('types/c.xmi'));
  await workbench.choose(button(screen, 'Choose types…'), workbench.path('types/typesystem.xml'));
  await expect(screen.getByRole('alert')).toBeHidden();
  await label('Visit').click();
  await expect(inspector).toContainText('FSArray');

  await workbench.open(workbench.path('empty'));
  await expect(screen.getByRole('heading', { name: 'No analysed documents here' })).toBeVisible();
  await workbench.open(workbench.path('empty/notes.txt'));
  await expect(viewerOn(workbench).rows).toHaveText(['Only <b>text</b>.']);
});

test('starts at the first view that has annotations', async ({ workbench }) => {
  const cas = casOf('<p>Ada</p>');
  const plain = cas.createView('Plain');
  plain.documentText = 'Ada';
  mark(plain, 'Person', 'Ada');
  const { rows } = await show(workbench, cas);
  await expect(rows).toHaveText(['Ada']);
});

test('draws -> and 3x4 as they are typed, and underlines what follows them', async ({ workbench }) => {
  const cas = casOf('a --> b <=> c ==> 3x4 -> d --> Ada it');
  mark(cas, 'Person', 'Ada');
  const { rows, text, label } = await show(workbench, cas);
  await expect(label('Person')).toBeVisible();
  await expect(rows).toHaveCSS('font-variant-ligatures', 'no-contextual');
  await expect.poll(() => text.evaluate(underlined, 'Person')).toEqual(['Ada']);
});

test('keeps cells apart wherever the tab between them falls', async ({ workbench }) => {
  const names = Array.from({ length: 12 }, (_, i) => `A${'i'.repeat(i)}`);
  const cas = casOf(names.map((name) => `${name}\tParis`).join('\n'));
  for (const { index, 1: name } of cas.documentText.matchAll(/(\w+)\tParis/g)) {
    cas.annotate('Person', index, index + name.length);
    cas.annotate('Place', index + name.length + 1, index + name.length + 6);
  }
  const { text, rows } = await show(workbench, cas);
  await expect(text.locator('.bar')).toHaveCount(2 * names.length);
  expect(await rows.allTextContents()).toEqual(cas.documentText.split('\n'));
  await expect.poll(() => text.evaluate(underlined, 'Place')).toEqual(names.map(() => 'Paris'));
  const edges = (type, side) =>
    text
      .locator(`.bar[title$=${type}]`)
      .evaluateAll((bars, side) => bars.map((bar) => bar.getBoundingClientRect()[side]), side);
  const [ends, starts] = [await edges('Person', 'right'), await edges('Place', 'left')];
  expect(Math.min(...starts.map((start, i) => start - ends[i]))).toBeGreaterThan(10);
});
