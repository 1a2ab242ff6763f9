import { isAbsolute, relative, resolve, sep } from 'node:path';
import { SpanlightError } from '../errors.ts';
import { OWN_FRAMEWORK } from './defaults.ts';
import { findIn, folderOf, isRelative, isRemote, locationOf, pathsOf } from './locate.ts';
import type { Fields } from './schema/rules.ts';

function* objectsIn(value: unknown): Generator<Fields> {
  if (typeof value !== 'object' || value === null) return;
  if (!Array.isArray(value)) yield value as Fields;
  for (const inner of Object.values(value)) yield* objectsIn(inner);
}

/** Rewrites the paths in a descriptor that start from the file `from`, or from the working folder, to start from `to`. */
export function rebase(descriptor: object, from: string | undefined, to: string): void {
  const folder = folderOf(from);
  const moves = folder !== folderOf(to);
  const targetOf = (location: string) => findIn([folder], location) ?? resolve(folder, pathsOf(location)[0]);

  /** A path that code has added becomes relative, so that the files can be moved together. */
  const moveImport = (location: string, isNew: boolean) => {
    if (isRemote(location) || location.startsWith('${')) return location;
    const isChanged = isRelative(location) ? moves : isNew && findIn([folder], location) !== undefined;
    return isChanged ? locationOf(targetOf(location), to) : location;
  };
  /** These may also be meant for the data path or the working folder, so only what lies beside the descriptor moves. */
  const moveIfBeside = (location: string) => {
    const found = moves && isRelative(location) ? findIn([folder], location) : undefined;
    return found ? (/^file:/i.test(location) ? 'file:' : '') + locationOf(found, to) : location;
  };
  const movePrefix = (prefix: string) => {
    const [, scheme = '', parent = '', name] = /^(file:)?(.*\/)?(.*)$/s.exec(prefix) ?? [];
    const moved = moveIfBeside(parent || '.');
    return moved === (parent || '.') ? prefix : `${scheme}${moved || '.'}/${name}`;
  };
  const moveModule = (module: string, isNew: boolean) => {
    if (module.startsWith('inline:')) {
      const hint = 'Add `module: import.meta.url` to its static description, and export the class.';
      throw new SpanlightError(
        'no-module',
        `the class "${module.slice(7)}" is in no module that a descriptor can name.`,
        { hint },
      );
    }
    if (isAbsolute(module) ? !isNew : !moves || !/^\.\.?[\\/]/.test(module)) return module;
    const path = relative(folderOf(to), resolve(folder, module)).split(sep).join('/');
    return path.startsWith('../') || !isRelative(path) ? path : `./${path}`;
  };

  for (const fields of objectsIn(descriptor)) {
    const move = (key: string, how: (path: string, isNew: boolean) => string) => {
      const path = fields[key];
      if (typeof path === 'string' && path) fields[key] = how(path, fields.place === undefined);
    };
    move('location', moveImport);
    for (const key of ['href', 'url', 'path']) move(key, moveIfBeside);
    move('prefix', movePrefix);
    if (fields.name === 'resourceSpecifierPath') move('value', moveIfBeside);
    if ((fields.framework ?? OWN_FRAMEWORK) === OWN_FRAMEWORK) move('implementation', moveModule);
  }
}
