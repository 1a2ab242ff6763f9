import { rmSync } from 'node:fs';
import { restore, SAMPLE_SETS } from '../promises/samples.ts';
import { expect, test } from './fixtures.ts';

for (const set of SAMPLE_SETS) {
  test(`comes back as ${set} left it`, async ({ workbench }) => {
    await workbench.stop();
    rmSync(workbench.home, { recursive: true, force: true });
    restore(set, workbench.folder);
    await workbench.start();
    const { page, screen } = workbench;
    await expect(page.locator('[data-theme=dark]')).toBeVisible();
    await expect(screen.getByRole('combobox', { name: 'Query' })).toHaveValue('<Invoice year="2023"/>');
    await expect(screen.getByRole('list', { name: 'Hits' })).toContainText('b.txt');
    await workbench.goTo('Pipeline');
    await expect(screen).toContainText(/Marks.*Writer.*Indexer/s);
    await workbench.goTo('Run');
    await expect(screen).toContainText('4 of 4 documents');
  });
}
