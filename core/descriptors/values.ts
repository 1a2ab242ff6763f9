import type { ParameterDeclaration, ParameterType, ParameterValue, Setting, SingleValue } from './model.ts';

export const PARAMETER_TYPES: readonly ParameterType[] = ['String', 'Integer', 'Long', 'Float', 'Double', 'Boolean'];

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?[fd]?$/i;
const NOT_FINITE = /^(?:NaN|[+-]?Infinity)$/;

const fits = (text: string, bits: number) =>
  /^[+-]?\d{1,30}$/.test(text) && BigInt.asIntN(bits, BigInt(text)) === BigInt(text);

/** What a text means as a value of the type, or undefined. A number that JSON cannot hold stays text. */
export function parseValue(text: string, type: ParameterType): SingleValue | undefined {
  switch (type) {
    case 'String':
      return text;
    case 'Boolean':
      return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined;
    case 'Integer':
    case 'Long':
      if (!fits(text, type === 'Long' ? 64 : 32)) return undefined;
      return Number.isSafeInteger(Number(text)) ? Number(BigInt(text)) : text;
    default: {
      if (!DECIMAL.test(text) && !NOT_FINITE.test(text)) return undefined;
      const number = Number.parseFloat(text);
      return Number.isFinite(number) ? number : String(number);
    }
  }
}

export const itemsOf = (value: ParameterValue): SingleValue[] => (Array.isArray(value) ? value : [value]);

function isOfType(value: SingleValue, type: ParameterType): boolean {
  if (type === 'String') return typeof value === 'string';
  if (typeof value === 'number' && (type === 'Float' || type === 'Double')) return true;
  return parseValue(String(value), type) === value;
}

/** The type under which a value is written where nothing declares one. */
export function inferType(value: ParameterValue): ParameterType {
  const order = ['String', 'Boolean', 'Integer', 'Long', 'Float'] as const;
  return order.find((type) => itemsOf(value).every((item) => isOfType(item, type))) ?? 'String';
}

/** Such as "an Integer" or "a list of Strings". */
export function describeType(type: ParameterType, isList = false): string {
  if (isList) return `a list of ${type}s`;
  return `${type === 'Integer' ? 'an' : 'a'} ${type}`;
}

/** Why a setting does not suit a parameter, completing "the parameter …", or undefined if it does. */
export function mismatch(
  declaration: ParameterDeclaration,
  setting: Pick<Setting, 'value' | 'type'>,
): string | undefined {
  const { type, multiValued = false } = declaration;
  const items = itemsOf(setting.value);
  const isList = Array.isArray(setting.value);
  const writtenAsOther = items.length > 0 && setting.type !== undefined && setting.type !== type;
  if (isList === multiValued && !writtenAsOther && items.every((item) => isOfType(item, type))) return undefined;
  const shown = String(JSON.stringify(setting.value)).slice(0, 80);
  const writtenAs = writtenAsOther ? ` (written as <${setting.type?.toLowerCase()}>)` : '';
  return `takes ${describeType(type, multiValued)}, not ${shown}${writtenAs}`;
}

/** The value as a component gets it: NaN and the infinities are numbers again. */
export function usableValue(value: ParameterValue, type: ParameterType): ParameterValue {
  const convert = (item: SingleValue) =>
    (type === 'Float' || type === 'Double') && typeof item === 'string' && NOT_FINITE.test(item) ? Number(item) : item;
  return Array.isArray(value) ? value.map(convert) : convert(value);
}
