import { basename, dirname, extname, join, resolve } from 'node:path';
import { checkArgument, PATH } from '../arguments.ts';
import { SpanlightError } from '../errors.ts';
import { saveBytes } from '../io/save.ts';
import { expectShape } from './checks/shape.ts';
import { encodeXml } from './encoding.ts';
import { Importer } from './importer.ts';
import { inspectFile } from './load.ts';
import { locationOf } from './locate.ts';
import type { ComponentDescriptor, CpeDescriptor, Descriptor, Import } from './model.ts';
import { rebase } from './rebase.ts';
import { COMPONENT_KINDS } from './resolve.ts';
import { isImport } from './schema/common.ts';
import { allSettings, typeSettings } from './settings.ts';
import { descriptorToXml } from './write.ts';

/** The files that one save writes, by path. A part comes before the descriptor that imports it. */
type Plan = Map<string, Buffer>;

interface Holder {
  descriptor: Descriptor | Import;
}

function isOnDisk(descriptor: Descriptor): descriptor is Descriptor & { file: string } {
  try {
    return !!descriptor.file && descriptorToXml(descriptor) === inspectFile(descriptor.file).descriptor.source;
  } catch {
    return false;
  }
}

/** Apache UIMA refuses `<integer>` for a Float, so a CPE's settings take the types that their components declare. */
function typeCpeSettings(cpe: CpeDescriptor): void {
  const importer = new Importer(cpe, {}, []);
  for (const part of [cpe.reader, cpe.initializer, ...(cpe.processors ?? [])]) {
    if (!part || allSettings(part).every(([setting]) => setting.type)) continue;
    const component = importer.attempt(() => importer.follow(part.descriptor, COMPONENT_KINDS, cpe.file));
    if (component) Object.assign(part, typeSettings(part, component));
  }
}

class Saver {
  readonly plan: Plan = new Map();
  private readonly taken = new Set<string>();

  /** Changes the descriptor so that it is right in `target`. `home` is the file that its paths start from now. */
  add(descriptor: Descriptor, target: string, home: string | undefined): void {
    if (descriptor.kind === 'cpe') typeCpeSettings(descriptor);
    const imports = this.planParts(descriptor, target, home);
    rebase(descriptor, home, target);
    for (const [holder, file] of imports) holder.descriptor = { location: locationOf(file, target) };
    this.plan.set(target, encodeXml(descriptorToXml(descriptor), descriptor.byteOrderMark));
  }

  /** A CPE can hold no descriptor inline. An aggregate can, but one that came from a file keeps a file. */
  private planParts(parent: Descriptor, target: string, home: string | undefined): [Holder, string][] {
    const holders = holdersIn(parent);
    for (const [, holder] of holders) {
      // An earlier save may have written it, and it is still in use.
      const location = holder && isImport(holder.descriptor) ? holder.descriptor.location : undefined;
      if (location) this.taken.add(basename(location, '.xml').toLowerCase());
    }
    return holders.flatMap(([name, holder]): [Holder, string][] => {
      const part = holder?.descriptor;
      if (!holder || !part || isImport(part)) return [];
      if (parent.kind !== 'cpe' && !part.file) return this.planParts(part, target, home);
      const file = isOnDisk(part) && part.file !== target ? part.file : this.freeName(target, name);
      if (file !== part.file || !isOnDisk(part)) this.add(structuredClone(part), file, part.file ?? home);
      // What is left in its place holds no paths to rebase.
      holder.descriptor = {};
      return [[holder, file]];
    });
  }

  private freeName(target: string, name: string): string {
    const stem = `${basename(target, extname(target))}.${name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 60)}`;
    let candidate = stem;
    // Windows and macOS take names that differ in case for the same.
    for (let count = 2; this.taken.has(candidate.toLowerCase()); count++) candidate = `${stem}-${count}`;
    this.taken.add(candidate.toLowerCase());
    return join(dirname(target), `${candidate}.xml`);
  }
}

function holdersIn(descriptor: Descriptor): [name: string, holder: Holder | undefined][] {
  if (descriptor.kind === 'cpe') {
    const processors = (descriptor.processors ?? []).map((each): [string, Holder] => [each.name, each]);
    return [['reader', descriptor.reader], ['initializer', descriptor.initializer], ...processors];
  }
  const { delegates = [], flowController } = descriptor as ComponentDescriptor;
  return [...delegates.map((each): [string, Holder] => [each.key, each]), ['flow', flowController]];
}

/**
 * Writes a descriptor to its own file or to another, and gives it back as that file now has it. Comments and layout
 * are kept, and relative paths go on pointing at the same files. The components that a CPE holds inline are written
 * beside it, as `NAME.COMPONENT.xml`.
 */
export async function saveDescriptor<Saved extends Descriptor>(descriptor: Saved, file?: string): Promise<Saved> {
  expectShape(descriptor);
  const path = file ?? descriptor.file;
  if (path === undefined) throw new SpanlightError('no-file', 'this descriptor has no file yet, so one must be given.');
  checkArgument('the file', path, PATH);
  const target = resolve(path);
  const saver = new Saver();
  // Through JSON, so that a part which is used twice becomes two, and each is rebased once.
  saver.add(JSON.parse(JSON.stringify(descriptor, keepNumbers)), target, descriptor.file);
  for (const [each, bytes] of saver.plan) saveBytes(each, bytes);
  return inspectFile(target, descriptor.dataPath).descriptor as Saved;
}

const keepNumbers = (_: string, value: unknown) =>
  typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
