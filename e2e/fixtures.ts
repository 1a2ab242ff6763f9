import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { _electron, test as base, expect } from '@playwright/test';
import { findElectron } from '../scripts/installed.mjs';
import { root } from '../scripts/project.mjs';
import { startWorkbench } from './launch.mjs';

export { expect };

async function launchBrowser(context, home, args) {
  const server = await startWorkbench(home, { args });
  const page = await context.newPage();
  return {
    page,
    url: server.url,
    show: () => page.goto(server.url),
    async stop(signal) {
      await page.close();
      await server.stop(signal);
    },
    async choose(open, path) {
      await open();
      const name = page.getByRole('textbox', { name: 'Name or path' });
      await name.fill(path);
      await name.press('Enter');
      await expect(name).toBeHidden();
    },
  };
}

async function launchElectron(home, args) {
  const env = { ...process.env, SPANLIGHT_HOME: home };
  const app = await _electron.launch({ executablePath: findElectron(), args: [root, ...args], env });
  const page = await app.firstWindow();
  page.setDefaultTimeout(30_000);
  return {
    page,
    // As in the browser project, whatever the size of this machine's display.
    async show() {
      await page.setViewportSize({ width: 1280, height: 800 });
      await page.emulateMedia({ reducedMotion: 'reduce' });
    },
    async stop() {
      const closed = app.waitForEvent('close');
      await app.evaluate(({ app }) => setImmediate(() => app.exit()) && undefined);
      await closed;
    },
    async choose(open, path) {
      await app.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
      }, path);
      await open();
    },
  };
}

/** The real, built workbench in either shell, with a data folder of its own. */
class Workbench {
  /** Uncaught errors, breaches of the content security policy and requests that leave the workbench. */
  faults = [];
  #launch;
  #shell;

  constructor(folder, launch) {
    this.folder = folder;
    this.home = join(folder, 'home');
    this.#launch = launch;
  }

  /** The window. It is a new one after `restart`. */
  get page() {
    return this.#shell.page;
  }

  get url() {
    return this.#shell.url;
  }

  async start(args = []) {
    this.#shell = await this.#launch(this.home, args);
    this.page.on('pageerror', (error) => this.faults.push(error.stack));
    this.page.on('console', (line) => /Content Security Policy/.test(line.text()) && this.faults.push(line.text()));
    this.page.on('request', (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|spanlight:|blob:|data:)/.test(request.url())) this.faults.push(request.url());
    });
    await this.#shell.show();
    await expect(this.page.getByRole('navigation', { name: 'Screens' })).toBeVisible();
  }

  stop(signal = undefined) {
    return this.#shell?.stop(signal);
  }

  /** Ends the host and the window, and starts both again with the same data folder. Gives the new window. */
  async restart({ args = [], signal = undefined } = {}) {
    await expect(this.page.locator('html[data-saving]')).toHaveCount(0);
    await this.stop(signal);
    await this.start(args);
    return this.page;
  }

  /** Writes files into the test's folder, whose path has a space in it, and gives that folder. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
    return this.folder;
  }

  path(...names) {
    return join(this.folder, ...names);
  }

  /** The screen in view. Others stay in the page, hidden. */
  get screen() {
    return this.page.locator('[data-screen]:not([inert])');
  }

  async goTo(title) {
    await this.page.getByRole('navigation', { name: 'Screens' }).getByRole('button', { name: title }).click();
    await expect(this.page.getByRole('heading', { level: 1, name: title })).toBeVisible();
  }

  /** Clicks a button that opens a file chooser, and chooses `path` in it. */
  choose(button, path) {
    return this.#shell.choose(() => button.click(), path);
  }

  /** Opens a file or folder on the screen that suits it. */
  open(path) {
    return this.#shell.choose(() => this.page.keyboard.press('ControlOrMeta+o'), path);
  }

  /** Fails on any serious or critical finding of axe-core, in the light theme or the dark one. */
  async expectAccessible() {
    for (const colorScheme of ['dark', 'light']) {
      await this.page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await expect(this.page.locator(`[data-theme=${colorScheme}]`)).toBeAttached();
      const { violations } = await new AxeBuilder({ page: this.page })
        .setLegacyMode()
        .options({ resultTypes: ['violations'] })
        .analyze();
      const findings = violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
      expect(findings, `in the ${colorScheme} theme`).toEqual([]);
    }
  }
}

async function withWorkbench(launch, use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'spanlight e2e-')));
  const workbench = new Workbench(folder, launch);
  try {
    await workbench.start();
    await use(workbench);
    expect(workbench.faults).toEqual([]);
  } finally {
    await workbench.stop();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export const test = base.extend({
  shell: ['browser', { option: true }],
  binaryCheck: [
    ({ shell }, use, info) => {
      const isMissing = shell === 'electron' && !findElectron();
      if (isMissing && process.env.SPANLIGHT_REQUIRE_ELECTRON === '1') throw new Error("Electron's binary is missing.");
      info.skip(isMissing, "Electron's binary has not been fetched.");
      return use();
    },
    { auto: true },
  ],
  workbench: ({ shell, context }, use) =>
    withWorkbench(shell === 'electron' ? launchElectron : (home, args) => launchBrowser(context, home, args), use),
  page: ({ workbench }, use) => use(workbench.page),
});
