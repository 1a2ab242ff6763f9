import { realpathSync } from 'node:fs';
import { BUILT_IN_TYPES } from '../cas/built-in-types.ts';
import type { CasDefinition } from '../cas/declarations.ts';
import { type ErrorDetails, fromProblem, type Place, type Problem, SpanlightError, toProblem } from '../errors.ts';
import { defaultExternalSettings, type ExternalSettings, withExternalSettings } from './external-settings.ts';
import { expectKind, inspectFile } from './load.ts';
import { fullDataPath, locateImport } from './locate.ts';
import type {
  Capability,
  ComponentMetadata,
  DataPathOptions,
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

export const MAX_IMPORT_DEPTH = 100;

export interface ResolveOptions extends DataPathOptions {
  /** For `${key}` in imports and resource URLs, and for parameters. By default, those of UIMA_EXTERNAL_OVERRIDES. */
  externalSettings?: ExternalSettings;
}

type Importing = { imports?: Import[]; file?: string };

export function tooDeep(place?: Place): SpanlightError {
  return new SpanlightError('limit-exceeded', `imports are nested more than ${MAX_IMPORT_DEPTH} deep.`, { place });
}

/** Follows imports, and reads each file once. */
export class Importer {
  readonly externalSettings: ExternalSettings;
  /** An inline descriptor adds the data path that it was loaded with. */
  dataPath: string[];
  readonly files = new Map<string, Inspection>();
  private readonly detected = new Map<string[], Required<CasDefinition>>();
  private readonly problems?: Problem[];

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
    try {
      return work();
    } catch (error) {
      if (!this.problems || !(error instanceof SpanlightError)) throw error;
      this.problems.push(toProblem(error));
      return undefined;
    }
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
    const { name, location } = reference;
    const filled = { ...reference, name: name && this.expand(name), location: location && this.expand(location) };
    return expectKind(this.read(locateImport(filled, { file, dataPath: this.dataPath })), kinds, reference.place);
  }

  private read(file: string): Descriptor {
    const identity = identityOf(file);
    const inspection = this.files.get(identity) ?? inspectFile(file);
    this.files.set(identity, inspection);

    const error = inspection.problems.find(({ severity }) => severity === 'error');
    if (error && !(this.problems && inspection.isComplete)) throw fromProblem(error);
    return inspection.descriptor;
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
          if (depth >= MAX_IMPORT_DEPTH) throw tooDeep(reference.place);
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
    const isDeclared = (name: string) => BUILT_IN_TYPES.has(name) || own.types.some((type) => type.name === name);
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
