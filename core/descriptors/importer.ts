import { realpathSync } from 'node:fs';
import { BUILT_IN_TYPES } from '../cas/built-in-types.ts';
import type { CasDefinition } from '../cas/declarations.ts';
import { type ErrorDetails, formatProblem, fromProblem, type Problem, SpanlightError, toProblem } from '../errors.ts';
import { defaultExternalSettings, type ExternalSettings, withExternalSettings } from './external-settings.ts';
import { Budget, checkLimit, Overrun } from './limits.ts';
import { expectKind, inspectFile } from './load.ts';
import { fullDataPath, locateImport } from './locate.ts';
import type {
  Capability,
  ComponentMetadata,
  Descriptor,
  DescriptorKind,
  DescriptorOf,
  DescriptorOrigin,
  Import,
  ResolvedResources,
  ResourceConfigurationContent,
  ResourceSpecifier,
} from './model.ts';
import type { Inspection } from './read.ts';
import { isImport } from './schema/common.ts';
import { detectedDeclarations } from './uimafit.ts';

export interface ResolveOptions {
  /** Folders and jars in which to find imports by name and resources. They come before those of UIMA_DATAPATH. */
  dataPath?: string[];
  /** For `${key}` in imports and resource URLs, and for parameters. By default, those of UIMA_EXTERNAL_OVERRIDES. */
  externalSettings?: ExternalSettings;
}

type Importing = { imports?: Import[]; file?: string };

/** Follows imports, and reads each file once. */
export class Importer {
  readonly externalSettings: ExternalSettings;
  /** An inline descriptor adds the data path that it was loaded with. */
  dataPath: string[];
  readonly files = new Map<string, Inspection>();
  private readonly detected = new Map<string[], Required<CasDefinition>>();
  readonly budget = new Budget();
  private readonly problems?: Problem[];
  private readonly noted = new Set<string>();
  private readonly followed = new Map<Import, { from?: string; dataPath: string[]; descriptor: Descriptor }>();
  private readonly unreadable = new Map<string, unknown>();
  private attempts = 0;

  /** With `problems`, faults are collected there and the work goes on without the faulty part. Otherwise they are thrown. */
  constructor(root: Descriptor | Import, options: ResolveOptions = {}, problems?: Problem[]) {
    this.dataPath = fullDataPath(options.dataPath, root.kind && root.dataPath);
    this.externalSettings = options.externalSettings ?? defaultExternalSettings(this.dataPath);
    this.problems = problems;
    // A circle of imports must come back to this descriptor, with its unsaved changes, and not to its file.
    if (root.kind && root.file)
      this.files.set(identityOf(root.file), { descriptor: root, problems: [], isComplete: true, skipped: [] });
  }

  /** Does a part of the work that the rest can do without. */
  attempt<Result>(work: () => Result): Result | undefined {
    const isOutermost = ++this.attempts === 1;
    try {
      return work();
    } catch (error) {
      if (!this.problems || !(error instanceof SpanlightError)) throw error;
      if (isOutermost) this.problems.push(toProblem(error));
      else if (error instanceof Overrun) throw error;
      else this.note(toProblem(error));
      return undefined;
    } finally {
      this.attempts--;
    }
  }

  /** Collects a problem once, however many components import the file that has it. */
  note(problem: Problem): void {
    const key = formatProblem(problem);
    if (this.noted.has(key)) return;
    this.budget.spend('problems', 1);
    this.noted.add(key);
    this.problems?.push(problem);
  }

  refuse(code: string, message: string, details: ErrorDetails): void {
    this.attempt(() => {
      throw new SpanlightError(code, message, details);
    });
  }

  /** The descriptor that a reference in `file` stands for. */
  follow<Kind extends DescriptorKind>(
    reference: Descriptor | Import,
    kinds: readonly Kind[],
    file?: string,
  ): DescriptorOf<Kind> {
    if (!isImport(reference)) {
      if (reference.dataPath) this.dataPath = fullDataPath(this.dataPath, reference.dataPath);
      return expectKind(reference, kinds);
    }
    this.budget.spend('imports', 1, reference.place);
    const descriptor = this.imported(reference, file);
    this.budget.spend('importedMegabytes', (descriptor.source?.length ?? 0) / 2 ** 20, reference.place);
    return expectKind(descriptor, kinds, reference.place);
  }

  /** Many components import the same files, and finding one costs more than all else that is done with it. */
  private imported(reference: Import, from?: string): Descriptor {
    const { dataPath } = this;
    const known = this.followed.get(reference);
    if (known?.dataPath === dataPath && known.from === from) return known.descriptor;
    const { name, location } = reference;
    const filled = { ...reference, name: name && this.expand(name), location: location && this.expand(location) };
    const descriptor = this.read(locateImport(filled, { file: from, dataPath }));
    this.followed.set(reference, { from, dataPath, descriptor });
    return descriptor;
  }

  private read(file: string): Descriptor {
    const identity = identityOf(file);
    const fault = this.unreadable.get(identity);
    if (fault) throw fault;
    const inspection = this.files.get(identity) ?? this.inspect(file, identity);
    this.files.set(identity, inspection);
    const error = inspection.problems.find(({ severity }) => severity === 'error');
    if (error && !(this.problems && inspection.isComplete)) throw fromProblem(error);
    return inspection.descriptor;
  }

  private inspect(file: string, identity: string): Inspection {
    try {
      return inspectFile(file);
    } catch (error) {
      this.unreadable.set(identity, error);
      throw error;
    }
  }

  private expand(text: string): string {
    return withExternalSettings(text, this.externalSettings);
  }

  /** The content and all that it imports, each once and with the file that it is in. Circles are allowed. */
  private closure<Content extends Importing>(content: Content | undefined, kind: DescriptorKind, file?: string) {
    const found = new Map<Content, string | undefined>();
    const visit = (each: Content, home: string | undefined, depth: number) => {
      found.set(each, home);
      for (const reference of each.imports ?? []) {
        this.attempt(() => {
          checkLimit('importDepth', depth + 1, reference.place);
          const imported = this.follow(reference, [kind], home) as DescriptorOrigin as Content;
          if (!found.has(imported)) visit(imported, imported.file, depth + 1);
        });
      }
    };
    if (content) visit(content, content.file ?? file, 0);
    return [...found];
  }

  casDefinition(metadata: ComponentMetadata, file?: string): Required<CasDefinition> {
    const { typeSystem, typePriorities, indexCollection } = metadata;
    return {
      types: this.closure(typeSystem, 'typeSystem', file).flatMap(([{ types = [] }]) => types),
      priorities: this.closure(typePriorities, 'typePriorities', file).flatMap(([{ lists = [] }]) => lists),
      indexes: this.closure(indexCollection, 'indexCollection', file).flatMap(([{ indexes = [] }]) => indexes),
    };
  }

  /** With what uimaFIT would add from the class path, if the component declares no types or lacks some that it names. */
  withDetected(own: Required<CasDefinition>, capabilities: Capability[] = []): Required<CasDefinition> {
    const named = capabilities.flatMap(({ inputs = [], outputs = [] }) => [...inputs, ...outputs]);
    const names = new Set(named.length > 0 ? own.types.map(({ name }) => name) : []);
    const isDeclared = (name: string) => BUILT_IN_TYPES.has(name) || names.has(name);
    if (own.types.length > 0 && named.every(({ name }) => isDeclared(name.split(':')[0]))) return own;
    const detected = this.detected.get(this.dataPath) ?? this.casDefinition(detectedDeclarations(this.dataPath));
    this.detected.set(this.dataPath, detected);
    return {
      types: [...own.types, ...detected.types],
      priorities: [...own.priorities, ...detected.priorities],
      indexes: [...own.indexes, ...detected.indexes],
    };
  }

  resources(configuration: ResourceConfigurationContent | undefined, file?: string): ResolvedResources {
    const all = this.closure(configuration, 'resourceConfiguration', file);
    const expand = (specifier: ResourceSpecifier): ResourceSpecifier =>
      specifier.kind === 'fileResource' ? { ...specifier, url: this.expand(specifier.url) } : specifier;
    return {
      resources: all.flatMap(([{ resources = [] }, home]) =>
        resources.map((resource) => ({ ...resource, specifier: expand(resource.specifier), file: home })),
      ),
      bindings: all.flatMap(([{ bindings = [] }]) => bindings),
    };
  }
}

/** The same for every path to a file, through links too. */
function identityOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}
