import type { Cas } from '../cas/cas.ts';
import type { TypeSystem } from '../cas/type-system.ts';
import { type Place, SpanlightError } from '../errors.ts';

export type Filter = (cas: Cas) => boolean;

const HINT =
  'A filter is "where" and tests such as Type, !Type, Type:feature=value or Type:feature!=value, joined by "and" or by "or".';

const TEST = /^(!\s*)?([^\s!=:"]+)(?::([^\s!=:"]+))?(?:\s*(!?=)\s*(?:"([^"]*)"|([^\s"]+)))?(?:\s+(and|or)\s+(?=\S)|$)/i;

function hasValue(
  typeSystem: TypeSystem,
  typeName: string,
  featureName: string | undefined,
  value: string | undefined,
): Filter {
  const type = typeSystem.type(typeName);
  const feature = featureName === undefined ? undefined : type.feature(featureName).name;
  if (feature === undefined && value === undefined) return (cas) => cas.count(type) > 0;
  return (cas) =>
    cas.select(type).some((structure) => {
      const found = feature === undefined ? structure.coveredText : structure.get(feature);
      return found !== null && (value === undefined || String(found) === value);
    });
}

/** The `<filter>` of a CAS processor, as a test of whether the processor is to see a CAS. */
export function compileFilter(text: string, typeSystem: TypeSystem, place?: Place): Filter {
  const invalid = (reason: string, hint = HINT) =>
    new SpanlightError('invalid-filter', `the filter "${text.trim()}" is not valid: ${reason}`, { place, hint });
  const tests: Filter[] = [];
  const joints = new Set<string>();
  let rest = text.trim().replace(/^where\s+/i, '');
  do {
    const [matched, not, type, feature, operator, quoted, bare, joint] = TEST.exec(rest) ?? [];
    if (matched === undefined) throw invalid(`"${rest}" is not a test.`);
    try {
      const test = hasValue(typeSystem, type, feature, quoted ?? bare);
      tests.push(Boolean(not) === (operator === '!=') ? test : (cas) => !test(cas));
    } catch (error) {
      throw error instanceof SpanlightError ? invalid(error.message, error.hint) : error;
    }
    if (joint) joints.add(joint.toLowerCase());
    rest = rest.slice(matched.length);
  } while (rest !== '');
  if (joints.size > 1) throw invalid('it mixes "and" with "or".');
  return joints.has('or') ? (cas) => tests.some((test) => test(cas)) : (cas) => tests.every((test) => test(cas));
}
