// A small package with this project's prepare script, for the cases that would take a whole build each.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { folderWith } from '../testing/files.ts';
import { outputOf } from '../testing/installed.ts';
import { root } from './project.mjs';

const read = (name) => readFileSync(join(root, name), 'utf8');
const { dependencies, scripts } = JSON.parse(read('package.json'));

const SMALL = {
  'package.json': JSON.stringify({
    ...{ name: 'small', version: '1.0.0', type: 'module', bin: 'built.js', files: ['built.js'] },
    scripts: { prepare: scripts.prepare },
    dependencies: { saxes: dependencies.saxes },
  }),
  'program.js': "#!/usr/bin/env node\nimport 'saxes';\nconsole.log('started');",
  'scripts/setup.mjs': "(await import('node:fs')).copyFileSync('program.js', 'built.js');",
  'scripts/prepare.mjs': read('scripts/prepare.mjs'),
  'scripts/project.mjs': read('scripts/project.mjs'),
};

// npm 10 cannot replace an earlier one: it fails before any script has run.
it('installs globally from a git URL over an earlier installation, with or without --install-links', async () => {
  const [cwd, prefix] = [folderWith(SMALL), folderWith()];
  for (const command of ['init', 'add .', 'commit --no-gpg-sign --message Start'])
    await outputOf('git', ['-c', 'user.name=test', '-c', 'user.email=', ...command.split(' ')], { cwd });
  for (const flags of [[], [], ['--install-links']]) {
    const args = ['--global', '--prefix', prefix, '--no-audit', '--prefer-offline', ...flags];
    await outputOf('npm', ['install', ...args, `git+${pathToFileURL(cwd)}`], { cwd: prefix });
    expect(await outputOf(join(prefix, 'bin/small'), [])).toBe('started\n');
    expect(readdirSync(join(prefix, 'lib/node_modules'))).toEqual(['small']);
  }
});
