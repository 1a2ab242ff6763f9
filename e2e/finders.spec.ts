import { readFileSync } from 'node:fs';
import { spanlight } from '../testing/cli.ts';
import { expect, test } from './fixtures.ts';
import { button, pick, setParameter } from './pipeline.ts';

const TEXT = 'Folic acid and aspirin are on INV-2031-17. Acid rain is on INV-1999-4.';

async function startForm(workbench, opener) {
  const { page } = workbench;
  await button(page, 'Add a component').click();
  await button(page, opener).click();
  const form = page.getByRole('dialog', { name: /^(Dictionary|Regular expression)$/ });
  const fill = (name, value) => form.getByRole('textbox', { name, exact: true }).fill(value);
  await fill('Sample text', TEXT);
  return { form, fill };
}

async function chooseRange(page, feature, range) {
  await page.getByRole('combobox', { name: new RegExp(`^${feature}`) }).click();
  await page.getByRole('option', { name: range, exact: true }).click();
}

const counted = (form, name) => expect(form.getByRole('heading', { name, exact: true })).toBeVisible();

test('a dictionary and a pattern get their types in the workbench, and are saved as a CPE', async ({
  workbench,
  page,
}) => {
  test.slow();
  workbench.write({ 'in/a.txt': TEXT, 'drugs.csv': 'Name;Daily dose\r\nfolic acid;0,4\r\nacid;1\r\naspirin;75\r\n' });
  await workbench.goTo('Pipeline');
  await pick(page, 'Browse the readers', 'File System Reader');
  await setParameter(page, 'InputDirectory', workbench.path('in'));

  const { form, fill } = await startForm(workbench, 'New dictionary…');
  await fill('Entries', 'aspirin');
  await counted(form, '1 match');
  await expect(button(form, 'Add to the pipeline')).toBeDisabled();
  await fill('Type', 'Drug');
  await workbench.choose(button(form, 'Browse for Or a file'), workbench.path('drugs.csv'));
  await counted(form, '3 matches');
  await chooseRange(page, 'dailyDose', 'Whole number');
  await expect(form.getByRole('alert')).toContainText('"0,4" in the column "Daily dose" is no Integer');
  await chooseRange(page, 'dailyDose', 'Number');
  await counted(form, '3 matches');
  await workbench.expectAccessible();
  await button(form, 'Add to the pipeline').click();

  await startForm(workbench, 'New regular expression…');
  await fill('Type', 'Invoice');
  await fill('Patterns', String.raw`INV-(?<year>\d{4})-\d+`);
  await counted(form, '2 matches');
  await chooseRange(page, 'year', 'Whole number');
  await button(form, 'Add to the pipeline').click();

  await pick(page, 'Add a component', 'XMI Writer');
  await setParameter(page, 'OutputDirectory', workbench.path('out'));
  await workbench.choose(button(workbench.screen, 'Save'), workbench.path('mine.xml'));
  await expect(workbench.screen.getByText('Unsaved')).toBeHidden();

  await workbench.screen.locator('[data-step]').filter({ hasText: 'Invoice' }).click();
  await button(page, 'Edit with a preview…').click();
  await fill('Patterns', String.raw`INV-(?<year>2\d{3})-\d+`);
  await counted(form, '1 match');
  await button(form, 'Apply').click();
  await expect(workbench.screen.getByText('Unsaved')).toBeVisible();
  await button(workbench.screen, 'Save').click();
  await expect(workbench.screen.getByText('Unsaved')).toBeHidden();

  expect(
    await spanlight(['run', workbench.path('mine.xml')], { env: { SPANLIGHT_HOME: workbench.home } }),
  ).toMatchObject({ code: 0 });
  const xmi = readFileSync(workbench.path('out', 'a.txt.xmi'), 'utf8');
  const found = [...xmi.matchAll(/<custom:(\w+) .*?(begin=.*?)\/>/g)].map(([, type, values]) => `${type} ${values}`);
  expect(found.sort()).toEqual([
    'Drug begin="0" end="10" dailyDose="0.4"',
    'Drug begin="15" end="22" dailyDose="75.0"',
    'Drug begin="43" end="47" dailyDose="1.0"',
    'Invoice begin="30" end="41" year="2031"',
  ]);
});

test('the preview explains a faulty pattern, and outlives one that never ends', async ({ workbench }) => {
  await workbench.goTo('Pipeline');
  const { form, fill } = await startForm(workbench, 'New regular expression…');
  await fill('Type', 'Word');
  await fill('Patterns', '(acid');
  await expect(form.getByRole('alert')).toContainText('is not valid');
  await expect(button(form, 'Add to the pipeline')).toBeDisabled();
  await fill('Patterns', '(.+)+#');
  await expect(form.getByRole('alert')).toContainText('took too long', { timeout: 20_000 });
  await fill('Patterns', 'acid');
  await counted(form, '1 match');
  await form.getByRole('checkbox', { name: 'Ignore case' }).check();
  await counted(form, '2 matches');
  await workbench.expectAccessible();
});
