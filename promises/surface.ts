// Lists what programs can rely on, as text in which each line is one promise.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { Command } from 'commander';
import { FORMATS } from '../core/components/readers/file-formats.ts';
import { builtInComponents } from '../core/components/registry.ts';
import { casDefinitionOf, loadDescriptor } from '../core/index.ts';
import { installedFile } from '../core/io/installation.ts';
import { folderWith } from '../testing/files.ts';

const filesIn = (folder) =>
  readdirSync(installedFile(folder), { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();

const sortedLines = (lines) => `${[...new Set(lines)].sort().join('\n')}\n`;

/** The declarations that `spanlight` exports, and all that they refer to. */
export function library() {
  const folder = folderWith({ 'package.json': '{ "name": "spanlight", "type": "module" }' });
  symlinkSync(installedFile('node_modules'), join(folder, 'node_modules'), 'junction');
  const compiler = installedFile('node_modules/typescript/bin/tsc');
  execFileSync(process.execPath, [compiler, '-p', installedFile('tsconfig.types.json'), '--outDir', folder]);
  const entry = join(folder, 'core/index.d.ts');
  const compilerOptions = { module: 'preserve', target: 'es2023', types: ['node'], skipLibCheck: true };
  const silent = { default: { logLevel: 'none' } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: { enabled: true, reportFolder: folder, reportTempFolder: folder, includeForgottenExports: true },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  Extractor.invoke(config, { localBuild: true, messageCallback: (message) => (message.handled = true) });
  const [, declarations] = readFileSync(join(folder, 'spanlight.api.md'), 'utf8').split(/^```.*\n+/m);
  return declarations.replace(/^ *\/\/.*\n/gm, '');
}

function usageOf(command, path) {
  const names = command.registeredArguments.map(({ required, variadic }) => {
    const kind = variadic ? 'values...' : 'value';
    return required ? `<${kind}>` : `[${kind}]`;
  });
  const flags = command.options.flatMap(({ short, long, required, mandatory, defaultValue, argChoices }) => [
    ...[short, long].filter(Boolean).map((flag) => `${flag}${required ? ' <value>' : ''}`),
    ...(mandatory ? [`${long} is required`] : []),
    ...(defaultValue === undefined ? [] : [`${long} defaults to ${JSON.stringify(defaultValue)}`]),
    ...(argChoices ?? []).map((choice) => `${long} ${choice}`),
  ]);
  return [
    ...[names.join(' '), ...flags].map((rest) => `${path} ${rest}`.trim()),
    ...command.commands.flatMap((inner) => usageOf(inner, `${path} ${inner.name()}`)),
  ];
}

export function commands() {
  const program = new Command();
  const files = import.meta.glob(['../cli/commands/*.ts', '!**/*.{test,interop}.ts'], { eager: true });
  for (const { register } of Object.values(files)) register(program);
  return sortedLines(usageOf(program, 'spanlight'));
}

/** The implementations, the document formats, and the descriptors that can be imported by name, with their parameters and types. */
export async function components() {
  const lines = Object.keys(builtInComponents).map((name) => `implementation ${name}`);
  lines.push(...FORMATS.map((format) => `format ${format}`));
  for (const name of filesIn('descriptors').filter((each) => each.endsWith('.xml'))) {
    const descriptor = await loadDescriptor(installedFile('descriptors', name));
    lines.push(`descriptor ${name}: ${descriptor.kind}`);
    for (const { name: parameter, type, multiValued, mandatory } of descriptor.parameters ?? []) {
      lines.push(
        `descriptor ${name}: ${parameter}: ${type}${multiValued ? '[]' : ''}${mandatory ? ', mandatory' : ''}`,
      );
    }
    // Lists of patterns and words may be improved.
    for (const { name: parameter, value } of (descriptor.settings ?? []).filter(({ value }) => !Array.isArray(value))) {
      lines.push(`descriptor ${name}: ${parameter} defaults to ${JSON.stringify(value)}`);
    }
    if (descriptor.kind === 'indexBuildSpecification') continue;
    for (const { name: type, supertype, features = [] } of casDefinitionOf(descriptor).types) {
      lines.push(
        `type ${type} extends ${supertype}`,
        ...features.map((each) => `type ${type}: ${each.name}: ${each.range}`),
      );
    }
  }
  return sortedLines(lines);
}

/** The codes that the library gives where it makes an error or a problem. */
export function errorCodes() {
  const sources = ['core', 'cli']
    .flatMap((folder) => filesIn(folder).map((name) => `${folder}/${name}`))
    .filter((name) => /(?<!\.test|\.interop)\.ts$/.test(name) && !name.includes('testing/'));
  const text = sources.map((name) => readFileSync(installedFile(name), 'utf8')).join('\n');
  const made =
    /(?:(?:[eE]rror|[fF]ail|[fF]ault|[wW]arn(?:ing)?|unreadable|refusal)\(\s*(?:[\w.#]+,\s*)?|code(?::| =) )'([a-z]+(?:-[a-z]+)*)'/g;
  return sortedLines([...text.matchAll(made)].map(([, code]) => code));
}
