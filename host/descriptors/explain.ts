import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import type { Help, Location, Range } from '../contract/descriptors.ts';
import { type Name, namesForText } from './names.ts';
import { covers, type Element, type Spot, spotAt, textOf } from './outline.ts';
import { type Project, referenceOf } from './project.ts';
import { attributesOf, distinctChildren, helpOf, kindOf, ruleOf } from './rules.ts';

const GO_THERE = 'F12 goes there.';

const listed = (lead: string, items: readonly string[] = []) => items.length > 0 && `${lead}: ${items.join(', ')}`;

function help(title: string, ...paragraphs: (string | false | undefined)[]): Help {
  return { title, paragraphs: paragraphs.flatMap((paragraph) => paragraph || []) };
}

function elementHelp(element: Element): Help | undefined {
  const rule = ruleOf(element);
  if (!rule) return undefined;
  const children = distinctChildren(rule).map(({ tag, required, into }) =>
    required && !into ? `${tag} (required)` : tag,
  );
  return help(
    `<${element.name}>`,
    helpOf(rule),
    listed('Values', rule.text?.choices),
    listed(
      'Attributes',
      attributesOf(rule).map(([name]) => name),
    ),
    listed('Holds', children),
  );
}

function attributeHelp(element: Element, name: string): Help | undefined {
  const rule = ruleOf(element);
  const binding = attributesOf(rule).find(([each]) => each === name)?.[1];
  if (!rule || !binding) return undefined;
  const values = listed('Values', binding.choices) || (binding.expected && `It must be ${binding.expected}.`);
  return help(`${name}${binding.required ? ' (required)' : ''}`, helpOf(rule), values);
}

function importHelp(project: Project, element: Element): Help | undefined {
  const imported = project.follow(element);
  if (!imported) return undefined;
  const root = imported.elements.at(0);
  const about = root?.children.find(({ name }) => name.endsWith('MetaData')) ?? root;
  const title = [textOf(about, 'name') ?? basename(imported.file), root && kindOf(ruleOf(root))];
  return help(title.filter(Boolean).join(', '), textOf(about, 'description'), imported.file, GO_THERE);
}

function nameAt(project: Project, spot?: Spot): Name | undefined {
  if (spot?.in !== 'text' || !spot.element || spot.element.value?.begin !== spot.begin) return undefined;
  const { text } = spot.element.value;
  return namesForText(project, spot.element).find(({ label }) => label === text);
}

function helpAt(project: Project, spot: Spot): Help | undefined {
  if (spot.in === 'tag' || spot.in === 'end-tag') return elementHelp(spot.element);
  if (spot.in === 'attribute') return attributeHelp(spot.element, project.own.text.slice(spot.begin, spot.end));
  if (spot.in === 'value' && covers(referenceOf(spot.element)?.value, spot.begin))
    return importHelp(project, spot.element);
  const name = nameAt(project, spot);
  if (!name?.detail && !name?.location) return undefined;
  const declared = name.location && `Declared in ${basename(name.location.file)}. ${GO_THERE}`;
  return help(name.detail ? `${name.label} (${name.detail})` : name.label, name.description, name.note, declared);
}

export function hover(project: Project, offset: number): (Range & Help) | null {
  const spot = spotAt(project.own, offset);
  const found = spot && helpAt(project, spot);
  return found ? { ...found, begin: spot.begin, end: spot.end } : null;
}

/** Where an import leads, or where a name is declared. An import that leads nowhere is an error. */
export function definition(project: Project, offset: number): Location | null {
  const tag = project.own.elements.findLast(({ begin }) => begin <= offset);
  const file = tag && offset <= tag.tagEnd ? project.targetOf(tag) : undefined;
  if (file) return { file: realpathSync.native(file), offset: 0 };
  return nameAt(project, spotAt(project.own, offset))?.location ?? null;
}
