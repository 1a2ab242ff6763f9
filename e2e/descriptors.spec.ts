import { existsSync, readFileSync, rmSync } from 'node:fs';
import { ENGINE, MARKUP, PROJECT, TYPES } from '../host/descriptors/testing/samples.ts';
import { bundled } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, problems } from './pipeline.ts';

const TYPES_FILE = 'my types/Types.xml';

/** Opens a file of the sample project. */
async function start(workbench, name, files = {}) {
  workbench.write({ ...PROJECT, ...files });
  await workbench.open(workbench.path(name));
  const { page, screen } = workbench;
  const code = screen.locator('.view-lines');
  await expect(screen.getByRole('textbox', { name: /^Descriptor text/ })).toBeFocused();
  return {
    screen,
    code,
    tabs: screen.getByRole('tab'),
    read: (file = name) => readFileSync(workbench.path(file), 'utf8'),
    async append(text) {
      await code.click({ position: { x: 5, y: 15 } });
      await page.keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowDown' : 'Control+End');
      await page.keyboard.insertText(text);
    },
  };
}

test('saves a built-in descriptor as a copy that imports by name', async ({ page, workbench }) => {
  await workbench.open(bundled('annotators/Default.xml'));
  const { screen } = workbench;
  await expect(screen.getByRole('textbox', { name: /^Descriptor text/ })).toBeFocused();
  await workbench.choose(button(screen, 'Save'), workbench.path('Mine.xml'));
  await expect(screen.getByRole('tab')).toHaveAccessibleName('Mine.xml');
  await expect(page.getByText(/^Its imports and relative paths were changed/)).toBeVisible();
  await expect(problems(screen)).toContainText('No problems');
  expect(readFileSync(workbench.path('Mine.xml'), 'utf8')).toContain('<import name="spanlight.annotators.Tokenizer"/>');
});

test('lists a problem, goes to it, and mends it by completion', async ({ page, workbench }) => {
  const { screen, tabs, read } = await start(workbench, 'Invoices.xml', {
    'Invoices.xml': ENGINE.replace('acme.Invoice', 'acme.Nothing'),
  });
  await expect(screen.locator('.squiggly-error')).toHaveCount(1);
  await workbench.expectAccessible();
  await problems(screen)
    .getByRole('button', { name: /acme\.Nothing.*Invoices\.xml:14:7/ })
    .click();
  await expect(screen.getByText('Line 14, column 7')).toBeVisible();
  await page.keyboard.press('Shift+End');
  await page.keyboard.press('Delete');
  await page.keyboard.type('<ty');
  await expect(problems(screen)).toContainText('malformed');
  await expect(page.getByRole('option', { name: /^type\b/ })).toBeVisible();
  await page.keyboard.press('Enter');
  await page.getByRole('option', { name: /^acme\.Reminder/ }).click();
  await expect(problems(screen)).toContainText('No problems');
  await expect(screen.locator('.squiggly-error')).toHaveCount(0);
  await expect(tabs).toHaveAccessibleName('Invoices.xml, unsaved');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(tabs).toHaveAccessibleName('Invoices.xml');
  expect(read()).toBe(ENGINE.replace('acme.Invoice', 'acme.Reminder'));
});

test('explains a type in plain text, shows the hierarchy and follows an import', async ({ page, workbench }) => {
  const { screen, code, tabs } = await start(workbench, 'Invoices.xml');
  await code.getByText('acme.Invoice').click();
  await page.keyboard.press('F1');
  const hover = page.locator('.monaco-hover:visible');
  await expect(hover).toContainText(MARKUP);
  await expect(hover.locator('.rendered-markdown :is(a, img, b, em)')).toHaveCount(0);
  await page.keyboard.press('Escape');

  const types = screen.getByRole('listbox', { name: 'Type hierarchy' }).getByRole('option');
  await expect(types).toHaveText(['TOP', 'AnnotationBase', 'Annotation', 'Invoice', 'Reminder']);
  await types.last().click();
  await expect(screen.getByRole('region', { name: 'Chosen type' })).toContainText('From InvoiceyearInteger');
  await workbench.expectAccessible();

  await code.getByText(TYPES_FILE).click({ modifiers: ['ControlOrMeta'] });
  await expect(tabs).toHaveText(['Invoices.xml', 'Types.xml']);
  await page.keyboard.press('ControlOrMeta+Alt+PageUp');
  await code.getByText('acme.Invoice').click();
  await page.keyboard.press('F12');
  await expect(tabs.last()).toHaveAttribute('aria-selected', 'true');
  await expect(screen.getByText('Line 3, column 5')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+k');
  await expect(page.getByRole('dialog', { name: 'Commands' })).toBeVisible();
});

test('names a missing import, a fault in an imported file, and a file that is not text', async ({
  page,
  workbench,
}) => {
  const { screen, tabs } = await start(workbench, 'Invoices.xml', {
    [TYPES_FILE]: TYPES.replace('<types>', '<imports><import location="Gone.xml"/></imports>$&'),
    'picture.xml': Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'),
  });
  await problems(screen)
    .getByRole('button', { name: /"Gone\.xml" was not found.*Types\.xml:2:12/ })
    .click();
  await expect(screen.getByText('Line 2, column 12')).toBeVisible();
  await workbench.open(workbench.path('picture.xml'));
  await expect(page.getByRole('alert').filter({ hasText: 'not text' })).toContainText('picture.xml');
  await expect(tabs).toHaveCount(2);
});

test('saves in the encoding and with the line ends of the file', async ({ page, workbench }) => {
  const wide = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const { screen, append } = await start(workbench, TYPES_FILE, { [TYPES_FILE]: wide(TYPES) });
  await expect(screen.getByText('UTF-16LE with BOM')).toBeVisible();
  await append('<!-- é -->');
  await page.keyboard.press('Enter');
  await button(screen, 'Save').click();
  await expect.poll(() => readFileSync(workbench.path(TYPES_FILE))).toEqual(wide(`${TYPES}<!-- é -->\n`));
});

test('follows an outside change, and never overwrites one unasked', async ({ page, workbench }) => {
  const { screen, code, tabs, read, append } = await start(workbench, TYPES_FILE);
  const notice = (text) => screen.getByRole('alert').filter({ hasText: text });
  workbench.write({ [TYPES_FILE]: `${TYPES}<!--first-->` });
  await expect(code).toContainText('first');

  await append('<!--mine-->');
  workbench.write({ [TYPES_FILE]: `${TYPES}<!--second-->` });
  await page.keyboard.press('ControlOrMeta+s');
  await button(page.getByRole('dialog', { name: /was changed by another program/ }), 'Cancel').click();
  await expect(notice('has changed this file')).toBeVisible();
  expect(read()).toBe(`${TYPES}<!--second-->`);
  await button(screen, 'Save').click();
  await button(page, 'Overwrite').click();
  await expect.poll(read).toBe(`${TYPES}<!--first--><!--mine-->`);

  await append('<!--more-->');
  workbench.write({ [TYPES_FILE]: `${TYPES}<!--third-->` });
  await button(screen, 'Load that version').click();
  await expect(code).toContainText('third');
  await expect(tabs).toHaveAccessibleName('Types.xml');

  rmSync(workbench.path(TYPES_FILE));
  await expect(notice('no longer on the disk')).toBeVisible();
  await workbench.expectAccessible();
  await workbench.choose(button(screen, 'Save as…'), workbench.path('Copy.xml'));
  await expect(tabs).toHaveAccessibleName('Copy.xml');
  expect(read('Copy.xml')).toBe(`${TYPES}<!--third-->`);
});

test('warns about unsaved work, and has it back after a restart', async ({ page, workbench }) => {
  const { tabs, read, append } = await start(workbench, TYPES_FILE);
  const isGuarded = () => page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));
  expect(await isGuarded()).toBe(false);
  await append('<!--draft-->');
  await expect.poll(isGuarded).toBe(true);
  await tabs.press('Delete');
  await button(page.getByRole('dialog', { name: 'Save Types.xml?' }), 'Cancel').click();

  const restarted = await workbench.restart();
  await expect(restarted.locator('.view-lines')).toContainText('draft');
  await restarted.getByRole('tab').getByTitle('Close').click();
  await button(restarted, "Don't save").click();
  await expect(restarted.getByText('Edit any descriptor')).toBeVisible();
  expect(read()).toBe(TYPES);
});

test('starts a descriptor from a template', async ({ page, workbench }) => {
  await workbench.goTo('Descriptors');
  const { screen } = workbench;
  await expect(screen.getByRole('button', { name: /^Annotator/ })).toBeVisible();
  await workbench.expectAccessible();
  await button(screen, 'All templates…').click();
  await page.getByRole('textbox', { name: 'Find a template' }).fill('flow');
  await workbench.choose(page.getByRole('option', { name: /^Flow controller/ }), workbench.path('Route.xml'));
  await expect(screen.locator('.view-lines')).toContainText('./Route.mjs');
  await expect(problems(screen)).toContainText('No problems');
  expect(existsSync(workbench.path('Route.mjs'))).toBe(true);
});

test('saves an engine on the way to trying it', async ({ page, workbench }) => {
  const { screen, read, append } = await start(workbench, 'Invoices.xml');
  await append('<!--tuned-->');
  await button(screen, 'Try this engine').click();
  await expect(page.getByRole('heading', { level: 1, name: 'Try' })).toBeVisible();
  await expect(screen).toContainText('Invoices');
  expect(read()).toBe(`${ENGINE}<!--tuned-->`);
});

test('keeps its imports leading to the same files when it is saved in another folder', async ({ workbench }) => {
  const { screen, code, read } = await start(workbench, 'Invoices.xml', { 'copies/.keep': '' });
  await workbench.choose(button(screen, 'Save as…'), workbench.path('copies/Invoices.xml'));
  await expect(code).toContainText('location="../my');
  expect(read('copies/Invoices.xml')).toMatch(/location="\.\.\/my( |%20)types\/Types\.xml"/);
  await expect(problems(screen)).toContainText('No problems');
});
