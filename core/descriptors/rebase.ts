import { readdirSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { SpanlightError } from '../errors.ts';
import { statsOf } from './class-path.ts';
import { OWN_FRAMEWORK, PYTHON_FRAMEWORK } from './defaults.ts';
import { findIn, folderOf, isRelative, isRemote, locationOf, pathsOf } from './locate.ts';
import type { Fields } from './schema/rules.ts';

interface Move {
  /** The folder that the path starts from now. */
  folder: string;
  /** The file that will hold it. */
  to: string;
  changesFolder: boolean;
  /** An absolute path that code has added becomes relative, so that the files can be moved together. */
  isNew: boolean;
}

function moveImport(location: string, { folder, to, changesFolder, isNew }: Move): string {
  if (isRemote(location) || location.startsWith('${')) return location;
  const found = findIn([folder], location);
  const isChanged = isRelative(location) ? changesFolder : isNew && found !== undefined;
  return isChanged ? locationOf(found ?? resolve(folder, pathsOf(location)[0]), to) : location;
}

/** For a path that may be meant for the data path or the working folder instead. */
function moveIfBeside(location: string, { folder, to, changesFolder }: Move): string {
  const found = changesFolder && isRelative(location) ? findIn([folder], location) : undefined;
  return found ? (/^file:/i.test(location) ? 'file:' : '') + locationOf(found, to) : location;
}

function movePrefix(prefix: string, { folder, to, changesFolder }: Move): string {
  const [, scheme = '', parent = '', start] = /^(file:)?(.*\/)?(.*)$/s.exec(prefix) ?? [];
  const found = changesFolder && isRelative(prefix) ? findIn([folder], `${parent}.`) : undefined;
  const names = found && statsOf(found)?.isDirectory() ? readdirSync(found) : [];
  if (!found || !names.some((name) => name.startsWith(start))) return prefix;
  return `${scheme}${locationOf(found, to) || '.'}/${start}`;
}

function moveModule(module: string, { folder, to, changesFolder, isNew }: Move): string {
  if (module.startsWith('inline:')) {
    const hint = 'Add `module: import.meta.url` to its static description, and export the class.';
    throw new SpanlightError(
      'no-module',
      `the class "${module.slice(7)}" is in no module that a descriptor can name.`,
      { hint },
    );
  }
  const isChanged = isAbsolute(module) ? isNew : changesFolder && /^\.\.?[\\/]/.test(module);
  if (!isChanged) return module;
  const path = relative(folderOf(to), resolve(folder, module.replaceAll('\\', '/')))
    .split(sep)
    .join('/');
  return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}

function moversOf({ name, framework = OWN_FRAMEWORK }: Fields): Record<string, (path: string, move: Move) => string> {
  return {
    location: moveImport,
    href: moveIfBeside,
    url: moveIfBeside,
    path: moveIfBeside,
    prefix: movePrefix,
    ...(name === 'resourceSpecifierPath' && { value: moveIfBeside }),
    ...((framework === OWN_FRAMEWORK || framework === PYTHON_FRAMEWORK) && { implementation: moveModule }),
  };
}

/** Rewrites the paths in a descriptor that start from the file `from`, or from the working folder, to start from `to`. */
export function rebase(part: object, from: string | undefined, to: string): void {
  const fields = part as Fields;
  const home = fields.kind !== undefined && typeof fields.file === 'string' ? fields.file : from;
  const folder = folderOf(home);
  const move = { folder, to, changesFolder: folder !== folderOf(to), isNew: fields.place === undefined };
  const movers = moversOf(fields);
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === 'object' && value !== null) rebase(value, home, to);
    else if (typeof value === 'string' && value && key in movers) fields[key] = movers[key](value, move);
  }
}
