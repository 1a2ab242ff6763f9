import { bundled, cpe, engine, MOODY, processor, setting } from '../host/testing/project.ts';
import { expect, test } from './fixtures.ts';
import { button, problems, setParameter, steps } from './pipeline.ts';

async function show(workbench, step, files = {}) {
  workbench.write({ ...MOODY, ...files, 'cpe.xml': cpe(workbench.folder, step) });
  await workbench.open(workbench.path('cpe.xml'));
  await steps(workbench.page).click();
}

test('tells where a relative output folder leads, and puts a typed one beside the pipeline', async ({
  page,
  workbench,
}) => {
  await show(workbench, processor('Writer', bundled('consumers/XmiWriter.xml'), setting('OutputDirectory', 'out')));
  const field = page.getByRole('textbox', { name: 'OutputDirectory', exact: true });
  await expect(workbench.screen).toContainText('From the folder in which the workbench was started, this is');
  await page.getByRole('button', { name: /^Use .*out$/ }).click();
  await expect(field).toHaveAttribute('title', workbench.path('out'));
  await setParameter(page, 'OutputDirectory', 'results');
  await expect(field).toHaveAttribute('title', workbench.path('results'));
  await setParameter(page, 'OutputDirectory', './results');
  await expect(field).toHaveValue('./results');
});

test('shows all of a long description, and of a component in the catalogue', async ({ page, workbench }) => {
  const long = engine('Moody', `<description>${'It does much. '.repeat(40)}</description>`);
  await show(workbench, processor('Moody', 'moody.xml'), { 'moody.xml': long });
  const hidden = () => page.getByText(/^It does much/).evaluate((text) => text.scrollHeight - text.clientHeight);
  expect(await hidden()).toBeGreaterThan(0);
  await button(page, 'Show more').click();
  await expect.poll(hidden).toBe(0);

  await button(page, 'Add a component').click();
  await page.getByRole('dialog').getByRole('textbox').fill('XMI Writer');
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('OutputDirectoryThe folder to write to');
  await workbench.expectAccessible();
});

test("tries an engine with the pipeline's values", async ({ page, workbench }) => {
  const step = processor('Meetings', bundled('annotators/MeetingDetector.xml'), setting('WindowSize', 77, 'integer'));
  await show(workbench, step);
  await button(page, 'Try it on a text').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Try');
  await expect(workbench.screen.getByRole('textbox', { name: 'WindowSize' })).toHaveValue('77');
});

test('names an empty field in the words of its form', async ({ page, workbench }) => {
  await show(workbench, processor('Moody', 'moody.xml'));
  await page.getByRole('tab', { name: 'Sofas' }).click();
  await button(page, 'Add mapping').click();
  await expect(problems(page)).toContainText("A Sofa mapping lacks the pipeline's Sofa.Fill it in under Sofas.");
  await expect(steps(page).getByRole('img', { name: 'error' })).toBeVisible();
  await button(page, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('A Sofa mapping lacks');
});
