import type { DescriptorKind } from '../../core/descriptors/model.ts';
import { findRule, KIND_NAMES, ROOTS } from '../../core/descriptors/schema/roots.ts';
import { childRules, type Rule } from '../../core/descriptors/schema/rules.ts';
import { attributeOf, type Element, lineageOf } from './outline.ts';

/** The rule that validation applies to an element. Outside of all elements, it is one whose children are the roots. */
export function ruleOf(element?: Element): Rule | undefined {
  const lineage = lineageOf(element);
  const isWsdd = lineage.length > 0 && attributeOf(lineage[0], 'xmlns')?.text.includes('/wsdd');
  const roots = isWsdd ? ROOTS.filter(({ implies }) => implies?.kind !== 'vinciDeployment') : ROOTS;
  return lineage.reduce<Rule | undefined>((rule, { name }) => rule && findRule(childRules(rule), name), {
    tag: '',
    children: roots,
  });
}

export const kindOf = (rule?: Rule): string | undefined => KIND_NAMES[rule?.implies?.kind as DescriptorKind];

export const helpOf = (rule: Rule) => rule.help ?? (kindOf(rule) && `Describes ${kindOf(rule)}.`);

/** Without those that Apache UIMA writes but gives no meaning. */
export const attributesOf = (rule?: Rule) => Object.entries(rule?.attributes ?? {}).filter(([, { key }]) => key);

export const distinctChildren = (rule: Rule) =>
  childRules(rule).filter((child, _, all) => findRule(all, child.tag) === child);
