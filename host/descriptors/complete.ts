import type { DescriptorKind } from '../../core/descriptors/model.ts';
import { namespacesOf } from '../../core/descriptors/schema/roots.ts';
import { childRules, type Rule } from '../../core/descriptors/schema/rules.ts';
import type { Proposal, Range } from '../contract/descriptors.ts';
import { type Name, namesForAttribute, namesForText, sourceOf } from './names.ts';
import { type Element, lineageOf, type Spot, spotAt } from './outline.ts';
import type { Project } from './project.ts';
import { attributesOf, distinctChildren, helpOf, ruleOf } from './rules.ts';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Stands for the next place to type in, until the places are numbered. */
const STOP = '$#';

const literal = (text: string) => text.replace(/[&<>"\\$}]/g, (found) => ESCAPES[found] ?? `\\${found}`);

function valueProposal({ kind, label, detail, description }: Name): Proposal {
  return { kind, label, detail, description, snippet: literal(label), continues: kind === 'folder' };
}

/** Of several children that fill the same field, such as an import and an inline descriptor, one is enough. */
function requiredChildren(rule: Rule): Rule[] {
  const required = childRules(rule).filter((child) => child.required);
  return required.filter((child) => !child.into || required.find(({ into }) => into === child.into) === child);
}

function attributesToWrite(rule: Rule, isRoot: boolean): string {
  const namespaces = isRoot ? namespacesOf(rule.implies?.kind as DescriptorKind) : {};
  const isEmpty = !rule.text && childRules(rule).length === 0;
  const required = attributesOf(rule).filter(([, binding]) => binding.required);
  const wanted = isEmpty && required.length === 0 ? attributesOf(rule).slice(0, 1) : required;
  const pairs = [...Object.entries(namespaces), ...wanted.map(([name]) => [name, STOP])];
  return pairs.map(([name, value]) => ` ${name}="${value}"`).join('');
}

/** The lines of an element with all that it must have. */
function skeletonOf(rule: Rule, isRoot = false): string[] {
  const opening = `<${rule.tag}${attributesToWrite(rule, isRoot)}`;
  const closing = `</${rule.tag}>`;
  if (rule.text || rule.custom) return [`${opening}>${STOP}${closing}`];
  if (childRules(rule).length === 0) return [`${opening}/>`];
  const inner = requiredChildren(rule).flatMap((child) => skeletonOf(child));
  return [`${opening}>`, ...(inner.length > 0 ? inner : [STOP]).map((line) => `\t${line}`), closing];
}

/** Whether there is something to choose from at the first place to type in. */
function startsWithChoice(rule: Rule, path: string[]): boolean {
  const here = [...path, rule.tag];
  const [first] = requiredChildren(rule);
  if (rule.attributes?.location || rule.text?.choices || sourceOf(here)) return true;
  return first !== undefined && !attributesToWrite(rule, false) && startsWithChoice(first, here);
}

function elementProposals(parent: Element | undefined, own?: Element): Proposal[] {
  const rule = ruleOf(parent);
  const present = new Set(parent?.children.filter((child) => child !== own).map(({ name }) => name));
  const path = lineageOf(parent).map(({ name }) => name);
  return (rule ? distinctChildren(rule) : [])
    .filter(({ tag, many }) => many || !present.has(tag))
    .map((child) => {
      let stops = 0;
      const skeleton = skeletonOf(child, !parent)
        .join('\n')
        .replaceAll(STOP, () => `$${++stops}`);
      return {
        kind: 'element',
        label: child.tag,
        detail: child.required ? 'required' : undefined,
        description: helpOf(child),
        // A tag that is already whole is being renamed.
        snippet: own?.isTagWhole ? child.tag : skeleton.slice(own ? 1 : 0),
        continues: !own?.isTagWhole && startsWithChoice(child, path),
      };
    });
}

function attributeProposals({ begin }: Range, element: Element): Proposal[] {
  const own = element.attributes.find(({ name }) => name.begin === begin);
  const present = new Set(element.attributes.filter((each) => each !== own).map(({ name }) => name.text));
  return attributesOf(ruleOf(element))
    .filter(([name]) => !present.has(name))
    .map(([name, { required, choices }]) => ({
      kind: 'attribute',
      label: name,
      detail: required ? 'required' : undefined,
      snippet: own?.value ? name : `${name}="$1"`,
      continues: !own?.value && (choices !== undefined || name === 'location'),
    }));
}

function proposalsAt(project: Project, spot: Spot): Proposal[] {
  switch (spot.in) {
    case 'tag':
      return elementProposals(spot.element.parent, spot.element);
    case 'end-tag': {
      const { name } = spot.element;
      return [{ kind: 'element', label: name, snippet: project.own.text[spot.end] === '>' ? name : `${name}>` }];
    }
    case 'attribute':
      return attributeProposals(spot, spot.element);
    case 'value':
      return namesForAttribute(spot.element, spot.attribute).map(valueProposal);
    case 'text':
      if (spot.element && ruleOf(spot.element)?.text) return namesForText(project, spot.element).map(valueProposal);
      return spot.element || project.own.elements.length === 0 ? elementProposals(spot.element) : [];
  }
}

export function complete(project: Project, offset: number): Range & { proposals: Proposal[] } {
  const spot = spotAt(project.own, offset);
  if (!spot || spot.begin > offset) return { begin: offset, end: offset, proposals: [] };
  return { begin: spot.begin, end: spot.end, proposals: proposalsAt(project, spot) };
}
