import type { CasDefinition } from '../cas/declarations.ts';
import { TypeSystem } from '../cas/type-system.ts';
import { casDefinitionOf } from '../descriptors/cas-definition.ts';
import { parseDescriptor } from '../descriptors/load.ts';
import type { MetadataDescriptor, ResolvedLocalComponent } from '../descriptors/model.ts';
import { descriptorToXml } from '../descriptors/write.ts';
import { parseXml, type XmlElement } from '../descriptors/xml/parse.ts';
import type { XmlNode } from '../descriptors/xml/print.ts';
import { messageOf, SpanlightError } from '../errors.ts';

const withoutPlaces = <T>(value: T): T =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === 'place' || key === 'source' ? undefined : inner)));

/** What a service tells its clients, as XML. Parameters stay out: clients cannot set them, and they may be secret. */
export function metadataXml(component: ResolvedLocalComponent): string {
  const { name, description, version, vendor, capabilities, modifiesCas, multipleDeploymentAllowed } = component;
  const definition = casDefinitionOf(component);
  return descriptorToXml({
    kind: 'analysisEngineMetadata',
    ...{ name, description, version, vendor, capabilities, modifiesCas, multipleDeploymentAllowed },
    outputsNewCases: false,
    typeSystem: { types: new TypeSystem(definition).definition.types },
    typePriorities: { lists: definition.priorities },
    indexCollection: { indexes: definition.indexes },
  });
}

function asNode({ name, attributes: { xmlns, ...attributes }, children, texts }: XmlElement): XmlNode {
  return { name, attributes, children: children.map(asNode), text: children.length > 0 ? undefined : texts[0] };
}

export const xmlAsNode = (xml: string): XmlNode => asNode(parseXml(xml));

/** Reads what a service says of itself. Imports in it would name files over there, and are not followed. */
export function readMetadata(xml: string, peer: string): MetadataDescriptor {
  try {
    return withoutPlaces(parseDescriptor(xml, { kind: ['analysisEngineMetadata', 'processingResourceMetadata'] }));
  } catch (error) {
    throw new SpanlightError('service-failed', `${peer} sent metadata that cannot be read: ${messageOf(error)}`);
  }
}

export function definitionIn({
  typeSystem,
  typePriorities,
  indexCollection,
}: MetadataDescriptor): Required<CasDefinition> {
  return {
    types: typeSystem?.types ?? [],
    priorities: typePriorities?.lists ?? [],
    indexes: indexCollection?.indexes ?? [],
  };
}
