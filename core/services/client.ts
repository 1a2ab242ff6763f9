import { INITIAL_VIEW } from '../cas/built-in-types.ts';
import type { NamedValue, UriSpecifier } from '../descriptors/model.ts';
import type { Scope } from '../engine/scope.ts';
import { SpanlightError } from '../errors.ts';
import type { Patience } from './patience.ts';
import { wholeNumberIn } from './whole-number.ts';

const DEFAULT_TIMEOUT_MS = 120_000;
const DEFAULT_METADATA_TIMEOUT_MS = 60_000;

/** What the client of a service needs in any protocol. It is cloneable. */
export interface ClientSettings {
  uri: string;
  /** 0 means none. */
  timeoutMs: number;
  metadataTimeoutMs: number;
  keepAlive: boolean;
  /** Set in a collection run. */
  patience?: Patience;
}

export function parameterOf({ parameters }: UriSpecifier, name: string): NamedValue | undefined {
  return parameters?.find((each) => each.name.toLowerCase() === name.toLowerCase());
}

export function clientSettings(specifier: UriSpecifier, keepAlive = true): ClientSettings {
  const metadataTimeout = parameterOf(specifier, 'GetMetaDataTimeout');
  return {
    uri: specifier.uri.trim(),
    timeoutMs: Math.max(0, specifier.timeout ?? DEFAULT_TIMEOUT_MS),
    metadataTimeoutMs: metadataTimeout ? wholeNumberIn(metadataTimeout, 0) : DEFAULT_METADATA_TIMEOUT_MS,
    keepAlive,
  };
}

/** A service gets the whole CAS under the CAS's own names, as in UIMA. */
export function refuseSofaMappings({ viewName, component }: Scope): void {
  const sofas = component.capabilities.flatMap(({ inputSofas = [], outputSofas = [] }) => [
    ...inputSofas,
    ...outputSofas,
  ]);
  const mapped = viewName && [INITIAL_VIEW, ...sofas].find((name) => viewName(name) !== name);
  if (!mapped) return;
  throw new SpanlightError(
    'sofa-mapping-to-service',
    `the view "${mapped}" is mapped, but a service takes no mappings.`,
    {
      hint: 'Deploy an aggregate that has the mapping inside it.',
    },
  );
}
