import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readDescriptor } from '../../core/descriptors/load.ts';
import type { Capability, ResolvedComponent, ResolvedLocalComponent } from '../../core/descriptors/model.ts';
import { resolveComponent } from '../../core/descriptors/resolve.ts';
import { installedFile } from '../../core/io/installation.ts';
import type { CatalogueEntry, ComponentView } from '../contract/pipeline.ts';
import { parameterFields } from '../parameters.ts';

const CATALOGUE_FOLDERS = ['readers', 'annotators', 'multipliers', 'consumers'];

const tidy = (text: string | undefined) => text?.replace(/\s+/g, ' ').trim();

function flowOf({ delegates, flow, flowController }: ResolvedLocalComponent): ComponentView['flow'] {
  if (!delegates) return undefined;
  const ordered = flow?.nodes.flatMap((node) => delegates.filter(({ key }) => key === node)) ?? delegates;
  return {
    control: flowController?.component.name ?? flow?.kind ?? 'fixed',
    delegates: ordered.map(({ key, component }) => ({ key, component: viewOf(component) })),
  };
}

export function viewOf(component: ResolvedComponent): ComponentView {
  const { kind, name, file } = component;
  if (component.kind === 'service') {
    const description = `A ${component.specifier.protocol} service at ${component.specifier.uri}.`;
    return { kind, name, file, description, inputs: [], outputs: [], sofas: [], fields: [] };
  }
  const all = (pick: (capability: Capability) => string[]) => [...new Set(component.capabilities.flatMap(pick))];
  const typeOf = (typeOrFeature: { name: string }) => typeOrFeature.name.split(':')[0];
  return {
    kind,
    name,
    file,
    description: tidy(component.description),
    inputs: all(({ inputs = [] }) => inputs.map(typeOf)),
    outputs: all(({ outputs = [] }) => outputs.map(typeOf)),
    sofas: all(({ inputSofas = [], outputSofas = [] }) => [...inputSofas, ...outputSofas]),
    fields: parameterFields(component),
    flow: flowOf(component),
  };
}

export function describe(file: string, dataPath: string[]): CatalogueEntry {
  const descriptor = readDescriptor(file, { dataPath });
  if (descriptor.kind !== 'vinciDeployment') return { ...viewOf(resolveComponent(descriptor)), file };
  const { name = 'Service' } = descriptor;
  return { kind: 'service', name, file, isDeployment: true, inputs: [], outputs: [], sofas: [], fields: [] };
}

export function catalogue(): CatalogueEntry[] {
  return CATALOGUE_FOLDERS.map((name) => installedFile('descriptors', name)).flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.xml'))
      .map((name) => describe(join(folder, name), []))
      .sort((a, b) => a.name.localeCompare(b.name)),
  );
}
