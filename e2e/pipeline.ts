// What a user does on the Pipeline screen, for the tests that assemble one.
import { expect } from './fixtures.ts';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

/** Picks from the catalogue by typing a name. */
export async function pick(page, opener, name) {
  await button(page, opener).click();
  await page.getByRole('dialog').getByRole('textbox').fill(name);
  await page
    .getByRole('option', { name: new RegExp(`^${name}`) })
    .first()
    .click();
  await expect(page.getByRole('heading', { level: 2, name })).toBeVisible();
}

/** Adds a component by browsing to its descriptor. */
export async function browseTo(workbench, opener, file) {
  await button(workbench.page, opener).click();
  await workbench.choose(button(workbench.page, 'Browse…'), file);
}

export async function setParameter(page, name, value) {
  const field = page.getByRole('textbox', { name, exact: true });
  await field.fill(value);
  await field.press('Enter');
}

export const steps = (page) => page.getByRole('region', { name: 'Engines and consumers' }).locator('[data-step]');

export const problems = (page) => page.getByRole('region', { name: /^Problems/ });

/** Opens a CPE descriptor, waits until it is shown, and presses Run. */
export async function runFile(workbench, name) {
  await workbench.open(workbench.path(name));
  await expect(workbench.screen.getByTitle(workbench.path(name), { exact: true }).first()).toBeVisible();
  await button(workbench.screen, 'Run').click();
}
