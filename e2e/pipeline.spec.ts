import { readFileSync } from 'node:fs';
import { bundled, cpe, engine, MOODY, parameter, processor, setting } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { browseTo, button, pick, problems, runFile, setParameter, steps } from './pipeline.ts';

const read = (workbench, name) => readFileSync(workbench.path(name), 'utf8');

async function openWith(workbench, names, files = {}) {
  const processors = names.map((name) => processor(name, 'moody.xml'));
  workbench.write({ ...MOODY, ...files, 'cpe.xml': cpe(workbench.folder, ...processors) });
  await workbench.open(workbench.path('cpe.xml'));
  await expect(steps(workbench.page)).toContainText(names);
}

async function save(page) {
  await expect(page.getByText('Unsaved', { exact: true })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByText('Unsaved', { exact: true })).toBeHidden();
}

test('reorders by drag and by keyboard, and undoes and redoes it', async ({ page, workbench }) => {
  await openWith(workbench, ['One', 'Two', 'Three']);
  await steps(page).nth(0).dragTo(steps(page).nth(2));
  await expect(steps(page)).toContainText(['Two', 'Three', 'One']);
  await steps(page).nth(2).press('Alt+ArrowUp');
  await page.keyboard.press('Alt+ArrowUp');
  await expect(steps(page)).toContainText(['One', 'Two', 'Three']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Delete');
  await expect(steps(page)).toHaveText([/One/, /Three/]);
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(steps(page)).toContainText(['Two', 'One', 'Three']);
  await page.keyboard.press('ControlOrMeta+Shift+z');
  await expect(steps(page)).toContainText(['One', 'Two', 'Three']);
});

test('builds the form from the descriptor, and saves each value with its type', async ({ page, workbench }) => {
  const metadata = `<configurationParameters>
      ${parameter('Weight', 'Float', '<description>How &lt;i&gt;heavy&lt;/i&gt;.</description>')}
      ${parameter('Limit', 'Integer', '<mandatory>true</mandatory>')}
      ${parameter('Words', 'String', '<multiValued>true</multiValued>')}
      ${parameter('WordFile', 'String')}
      <configurationGroup names="de">${parameter('Strict', 'Boolean')}</configurationGroup>
    </configurationParameters>
    <configurationParameterSettings>${setting('Limit', 5, 'integer')}</configurationParameterSettings>`;
  await openWith(workbench, ['One'], { 'moody.xml': engine('Moody', metadata) });
  await steps(page).click();
  await expect(page.getByText('How <i>heavy</i>.')).toBeVisible();
  await expect(page.getByRole('img', { name: 'mandatory' })).toHaveCount(1);
  await setParameter(page, 'Limit', '1.5');
  await expect(page.getByText('Give a whole number.')).toBeVisible();
  await setParameter(page, 'Limit', '7');
  await button(page, 'Reset Limit to its default').click();
  await expect(page.getByRole('textbox', { name: 'Limit' })).toHaveValue('5');
  await setParameter(page, 'Weight', '2');
  await button(page, 'Add a value to Words').click();
  await setParameter(page, 'Words 1', 'a & b');
  await workbench.choose(button(page, 'Browse for WordFile'), workbench.path('moody.mjs'));
  await page.getByRole('checkbox', { name: 'Strict (de)' }).check();
  await expect(problems(page)).toContainText('Apache UIMA ignores');
  await workbench.expectAccessible();
  await save(page);
  const saved = read(workbench, 'cpe.xml').replace(/>\s+</g, '><');
  expect(saved).toMatch(/<float>2(\.0)?<\/float>/);
  expect(saved).toContain('<array><string>a &amp; b</string></array>');
  expect(saved).toContain(setting('WordFile', workbench.path('moody.mjs')));
  expect(saved).toContain(`<settingsForGroup name="de">${setting('Strict', true, 'boolean')}`);
  expect(saved).not.toContain('Limit');
});

test('edits error handling, deployment, Sofa mappings, threads and checkpoints', async ({ page, workbench }) => {
  await openWith(workbench, ['One']);
  await steps(page).click();
  await page.getByRole('tab', { name: 'Error handling' }).click();
  await setParameter(page, 'Errors allowed', '3');
  await page.getByRole('combobox', { name: 'After too many errors' }).click();
  await page.getByRole('option', { name: 'Go on without this component' }).click();
  await workbench.expectAccessible();
  await page.getByRole('tab', { name: 'Deployment' }).click();
  await page.getByRole('combobox', { name: 'Deployment' }).click();
  await page.getByRole('option', { name: 'Managed' }).click();
  await setParameter(page, 'Program', 'java');
  await expect(problems(page)).toContainText('is needed');
  await page.getByRole('tab', { name: 'Sofas' }).click();
  await button(page, 'Add mapping').click();
  await setParameter(page, "Pipeline's Sofa 1", 'plain');
  await page.getByRole('button', { name: /^Run settings/ }).click();
  await setParameter(page, 'Threads', '3');
  await setParameter(page, 'CAS pool size', '6');
  // Saving takes in what has been typed, though the field has not been left.
  await page.getByRole('textbox', { name: 'Checkpoint file' }).fill('run.checkpoint');
  await save(page);
  const expected = [
    'action="disable" value="3/1000"',
    'deployment="local"',
    'executable="java"',
    'cpeSofaName="plain"',
    'casPoolSize="6" processingUnitThreadCount="3"',
    'file="run.checkpoint"',
  ];
  for (const part of expected) expect(read(workbench, 'cpe.xml')).toContain(part);
});

test('puts an engine before the consumers, and runs by keyboard from the list', async ({ page, workbench }) => {
  await workbench.goTo('Pipeline');
  await pick(page, 'Add a component', 'XMI Writer');
  await expect(steps(page)).toContainText(['Consumer']);
  await pick(page, 'Add a component', 'People');
  await expect(steps(page)).toContainText(['People', 'XMI Writer']);
  await steps(page).first().press('ControlOrMeta+Enter');
  await expect(page.getByText('It cannot run yet: the pipeline has no reader.')).toBeVisible();
});

test("shows an aggregate's flow, and refuses a descriptor of the wrong kind", async ({ page, workbench }) => {
  await workbench.goTo('Pipeline');
  await pick(page, 'Add a component', 'Meeting Detector');
  await page.getByRole('tab', { name: 'Flow' }).click();
  await expect(workbench.screen.getByRole('listitem')).toContainText([/RoomNumber/, /DateAnnot/, /Meeting/]);
  await browseTo(workbench, 'Choose a reader', bundled('annotators/Rooms.xml'));
  await expect(page.getByRole('alert')).toContainText('cannot stand here');
  await workbench.expectAccessible();
});

test('asks before it drops unsaved work or overwrites a change from outside', async ({ page, workbench }) => {
  await openWith(workbench, ['One', 'Two']);
  await steps(page).first().click();
  await button(page, 'Remove from the pipeline').click();
  await button(page, 'New pipeline').click();
  await button(page.getByRole('dialog', { name: 'Save cpe?' }), 'Cancel').click();
  await expect(steps(page)).toHaveText([/Two/]);
  workbench.write({ 'cpe.xml': 'theirs' });
  await button(page, 'Save').click();
  await button(page.getByRole('dialog', { name: 'Overwrite cpe.xml?' }), 'Cancel').click();
  expect(read(workbench, 'cpe.xml')).toBe('theirs');
  await workbench.choose(button(page, 'Save as…'), workbench.path('mine.xml'));
  await expect(page.getByText('Saved mine.xml.')).toBeVisible();
  expect(read(workbench, 'mine.xml')).toContain('name="Two"');
});

test('has the unsaved pipeline and the recent files back after a restart', async ({ page, workbench }) => {
  await openWith(workbench, ['One']);
  await pick(page, 'Add a component', 'XMI Writer');
  const restarted = await workbench.restart();
  await expect(steps(restarted)).toContainText(['One', 'XMI Writer']);
  await expect(restarted.getByText('Unsaved', { exact: true })).toBeVisible();
  await restarted.keyboard.press('ControlOrMeta+1');
  await expect(restarted.getByRole('list', { name: 'Recent files' })).toContainText('cpe.xml');
});

test('finds an import by name once its folder is on the data path', async ({ page, workbench }) => {
  const byName = processor('One', 'moody').replace('location=', 'name=');
  workbench.write({
    'lib/moody.xml': MOODY['moody.xml'],
    'lib/moody.mjs': '',
    'cpe.xml': cpe(workbench.folder, byName),
  });
  await workbench.open(workbench.path('cpe.xml'));
  await expect(problems(page)).toContainText('Add its folder to the data path in Settings');
  await expect(problems(page)).not.toContainText('--');
  await button(page, 'Settings').click();
  await button(page, 'Add a folder to Data path folder').click();
  await setParameter(page, 'Data path folder 1', workbench.path('lib'));
  await button(page, 'Done').click();
  await expect(steps(page)).toContainText(['Engine']);
  await expect(problems(page)).toBeHidden();
});

test('puts the root of a dotted name on the data path, though the folder of its file was chosen', async ({
  page,
  workbench,
}) => {
  workbench.write({
    'lib/org/acme/moody.xml': MOODY['moody.xml'],
    'lib/org/acme/moody.mjs': '',
    'cpe.xml': cpe(workbench.folder, processor('One', 'org.acme.moody').replace('location=', 'name=')),
  });
  await workbench.open(workbench.path('cpe.xml'));
  await workbench.choose(button(problems(page), 'Add a folder…'), workbench.path('lib/org/acme'));
  await expect(page.getByText(/^Added .*lib to the data path\.$/)).toBeVisible();
  await expect(steps(page)).toContainText(['Engine']);
  await expect(problems(page)).toBeHidden();
});

test('moves the focus to a component that is added', async ({ page, workbench }) => {
  await openWith(workbench, ['One']);
  await pick(page, 'Add a component', 'People');
  await expect(steps(page).filter({ hasText: 'People' })).toBeFocused();
});

test.describe('bad input is named with its place and cause', () => {
  test('a missing import, a malformed descriptor and an unset mandatory parameter', async ({ page, workbench }) => {
    const processors = [processor('Lost', 'gone.xml'), processor('Torn', 'torn.xml')];
    workbench.write({
      'cpe.xml': cpe('', ...processors),
      'torn.xml': '<analysisEngineDescription>\n<primitive></name>',
    });
    await runFile(workbench, 'cpe.xml');
    await expect(page.getByText('It cannot run yet')).toBeVisible();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Pipeline');
    await expect(problems(page)).toContainText(/Import "gone.xml" was not found.*cpe.xml:7:\d+/s);
    await expect(problems(page)).toContainText(/torn.xml:2:\d+/);
    await expect(problems(page)).toContainText(
      'mandatory parameter "InputDirectory" of "File System Reader" has no value',
    );
    await button(page, 'Show File System Reader').click();
    await expect(page.getByRole('textbox', { name: 'InputDirectory' })).toHaveAttribute('aria-invalid', 'true');
    await setParameter(page, 'InputDirectory', workbench.folder);
    await expect(problems(page)).not.toContainText('InputDirectory');
  });

  test('a malformed pipeline', async ({ page, workbench }) => {
    workbench.write({ 'cpe.xml': '<cpeDescription>\n\n<casProcessors></cpeDescription>' });
    await workbench.open(workbench.path('cpe.xml'));
    await expect(page.getByRole('alert')).toContainText(/casProcessors.*cpe.xml:3:\d+/s);
  });

  test('a missing folder', async ({ page, workbench }) => {
    workbench.write({ ...MOODY, 'cpe.xml': cpe(workbench.path('nowhere'), processor('One', 'moody.xml')) });
    await runFile(workbench, 'cpe.xml');
    await expect(workbench.screen.getByRole('status')).toHaveText('Ended by an error');
    await expect(page.getByRole('alert')).toContainText('nowhere');
    await expect(page.getByRole('alert')).not.toContainText(/\bat .*:\d+:\d+/);
  });
});
