// What the dictionary and the regular-expression annotators share: text as the value of a feature.
import type { Feature, FeatureValue, Type } from '../../cas/index.ts';

/** The features that text can fill. */
export const fillableFeatures = (type: Type): Feature[] =>
  type.features.filter(({ name, range }) => range.isPrimitive && name !== 'begin' && name !== 'end');

const BITS: Record<string, number> = { byte: 8, short: 16, integer: 32, long: 64 };
const GROUPED = /^[+-]?[1-9]\d{0,2}([, '’\u00a0\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?$/;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

function numberText(written: string, hasDecimalComma: boolean): string {
  let text = written.normalize('NFKC').replace('−', '-');
  if (/^[^,]*,\d+$/.test(text) && (hasDecimalComma || !GROUPED.test(text)))
    text = text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
  return GROUPED.test(text) ? text.replace(/[^\d.+-]/g, '') : text;
}

/** Undefined where the text is no value of the feature. */
export function featureValue({ range }: Feature, text: string, hasDecimalComma = false): FeatureValue | undefined {
  const { kind, allowedValues } = range;
  if (kind === 'string') return !allowedValues?.length || allowedValues.includes(text) ? text : undefined;
  if (kind === 'boolean') return /^(true|yes|1)$/i.test(text) || (/^(false|no|0)$/i.test(text) ? false : undefined);
  // Beside decimal commas, 1.200 is a whole number if it must be one. Otherwise there is no telling.
  const hasPoints = hasDecimalComma && /^[+-]?[1-9]\d{0,2}(\.\d{3})+$/.test(text);
  if (hasPoints && !(kind in BITS)) return undefined;
  const number = hasPoints ? text.replaceAll('.', '') : numberText(text, hasDecimalComma);
  if (!(kind in BITS)) return DECIMAL.test(number) ? Number(number) : undefined;
  const digits = /^[+-]?\d{1,20}(?=(?:\.0{1,2})?$)/.exec(number)?.[0];
  if (digits === undefined || BigInt.asIntN(BITS[kind], BigInt(digits)) !== BigInt(digits)) return undefined;
  return kind === 'long' ? BigInt(digits) : Number(digits);
}
