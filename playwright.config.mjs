import { defineConfig } from '@playwright/test';
import { CHROME_FLAGS, findChrome } from './scripts/installed.mjs';

export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  use: {
    viewport: { width: 1280, height: 800 },
    reducedMotion: 'reduce',
    actionTimeout: 30_000,
    launchOptions: { executablePath: findChrome(), args: CHROME_FLAGS },
  },
  projects: [
    { name: 'browser', use: { shell: 'browser' } },
    { name: 'electron', use: { shell: 'electron' }, testIgnore: '**/*.browser.spec.ts' },
  ],
});
