import { existsSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parse, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CpeComponent, CpeDescriptor, CpeProcessor, ParameterValue } from '../../core/descriptors/model.ts';
import { SpanlightError } from '../../core/errors.ts';
import { installedFile } from '../../core/io/installation.ts';
import { isSamePath } from '../../core/io/paths.ts';
import { inputMappings } from './input-sofa.ts';
import { checkIsDescriptor } from './mistakes.ts';
import type { RunFlags } from './options.ts';
import { runCpe } from './run-cpe.ts';
import { searchAdvice } from './search-advice.ts';

export interface AnalyzeFlags extends RunFlags {
  out: string;
  index?: string;
  spec?: string;
  language: string;
  encoding?: string;
  include?: string[];
  exclude?: string[];
  textColumn?: string[];
  header: boolean;
  format?: string;
  sourceInfo: boolean;
  timeout: number;
}

const MOST_DEFAULT_THREADS = 8;

/** What UIMA's XML detagger calls its input. The reader would take the tags out first. */
const XML_SOFA = 'xmlDocument';

function component(file: string, values: Record<string, ParameterValue | undefined> = {}): CpeComponent {
  const settings = Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [{ name, value }]));
  return { descriptor: { location: pathToFileURL(file).href }, settings };
}

const builtIn = (name: string) => installedFile('descriptors', `${name}.xml`);

function processor(name: string, timeout: number, parts: CpeComponent): CpeProcessor {
  return { name, ...parts, errorHandling: { onMaxErrors: 'continue', onMaxRestarts: 'continue', timeout } };
}

/** Runs an engine in a CPE that is made for it: the file reader, the engine, the XMI writer and perhaps the indexer. */
export async function analyze(engine: string, input: string, flags: AnalyzeFlags): Promise<void> {
  const out = resolve(flags.out);
  const index = flags.index && resolve(flags.index);
  if ([out, index].some((folder) => isSamePath(input, folder))) {
    const hint = 'Choose another folder for them. It may lie inside the input folder.';
    throw new SpanlightError('invalid-option', 'the results would be mixed with the input.', {
      place: { file: input },
      hint,
    });
  }
  const isFile = existsSync(input) && statSync(input).isFile();
  const isDefault = engine === 'default';
  const descriptor = isDefault ? builtIn('annotators/Default') : engine;
  if (!existsSync(descriptor)) {
    const hint = 'Give the descriptor of an engine, or "default" for the built-in pipeline.';
    throw new SpanlightError('not-found', 'there is no such file.', { place: { file: descriptor }, hint });
  }
  checkIsDescriptor(descriptor);
  const name = parse(descriptor).name;
  const sofaMappings = isDefault ? [] : inputMappings(descriptor, flags);
  const wantsMarkup = sofaMappings.some(({ componentSofa }) => componentSofa === XML_SOFA);
  const writer = component(builtIn('consumers/XmiWriter'), { OutputDirectory: out });
  const indexer = component(builtIn('consumers/SemanticSearchIndexer'), {
    IndexDirectory: index,
    IndexBuildSpecification: flags.spec && resolve(flags.spec),
  });
  const cpe: CpeDescriptor = {
    kind: 'cpe',
    threads: isFile ? 1 : Math.min(MOST_DEFAULT_THREADS, availableParallelism()),
    dropCasOnException: true,
    reader: component(builtIn('readers/FolderReader'), {
      InputDirectory: resolve(input),
      Include: flags.include,
      Exclude: flags.exclude,
      TextColumn: flags.textColumn,
      HasHeader: flags.header,
      Format: flags.format ?? (wantsMarkup ? 'text' : undefined),
      ExcludeDirectories: index ? [out, index] : [out],
      Language: flags.language,
      Encoding: flags.encoding,
      AddSourceInformation: flags.sourceInfo,
    }),
    processors: [
      processor(name, flags.timeout, { ...component(descriptor), sofaMappings }),
      processor('XMI writer', 0, writer),
      ...(index ? [processor('Search indexer', 0, indexer)] : []),
    ],
  };
  const set = Object.entries(flags.set ?? {}).map(([parameter, value]) => [`${name}/${parameter}`, value]);
  await runCpe(cpe, { ...flags, set: Object.fromEntries(set) }, out, isDefault ? searchAdvice(flags) : undefined);
}
