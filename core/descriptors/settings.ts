import { checkArgument, OBJECT, TEXT } from '../arguments.ts';
import { type Place, SpanlightError } from '../errors.ts';
import { suggest } from '../suggest.ts';
import type { Configurable, CpeComponent, ParameterDeclaration, ParameterValue, Setting } from './model.ts';
import { mismatch, parseValue } from './values.ts';

/** Something with parameters, and a name for messages. */
type Owner = Configurable & { name?: string };

export function groupNames({ groups = [] }: Configurable): string[] {
  return [...new Set(groups.flatMap(({ names }) => names))];
}

/** The parameters of a group, the common ones included, or else those that are in no group. */
export function declarationsOf(owner: Configurable, group?: string): ParameterDeclaration[] {
  if (group === undefined) return owner.parameters ?? [];
  const groups = (owner.groups ?? []).filter(({ names }) => names.includes(group));
  if (groups.length === 0) return [];
  return [...(owner.commonParameters ?? []), ...groups.flatMap(({ parameters = [] }) => parameters)];
}

export function settingsOf(owner: Configurable, group?: string): Setting[] {
  if (group === undefined) return owner.settings ?? [];
  return (owner.groupSettings ?? []).flatMap((each) => (each.group === group ? (each.settings ?? []) : []));
}

/** Every setting, each with its group. */
export function allSettings({ settings, groupSettings = [] }: Configurable): [Setting, string | undefined][] {
  const groups = [{ group: undefined, settings }, ...groupSettings];
  return groups.flatMap(({ group, settings: list = [] }) =>
    list.map((each): [Setting, string | undefined] => [each, group]),
  );
}

/** How many groups, declarations and settings it has. A declaration counts once for each of its groups. */
export function parameterCount(owner: Configurable): number {
  const { parameters = [], commonParameters = [], groups = [] } = owner;
  return groups.reduce(
    (count, { names, parameters: own = [] }) => count + names.length * (1 + commonParameters.length + own.length),
    parameters.length + allSettings(owner).length,
  );
}

export function findDeclaration(owner: Configurable, name: string, group?: string): ParameterDeclaration | undefined {
  return declarationsOf(owner, group).find((declaration) => declaration.name === name);
}

export const nameOf = ({ name }: { name?: string }): string => (name ? `"${name}"` : 'the component');

export function declarationOf(owner: Owner, name: string, group?: string, place?: Place): ParameterDeclaration {
  const declaration = findDeclaration(owner, name, group);
  if (declaration) return declaration;
  throw notDeclared(owner, name, group, place);
}

/** The error for a parameter that its owner lacks, which lists the near ones. */
export function notDeclared(owner: Owner, name: string, group?: string, place?: Place): SpanlightError {
  const groups = groupNames(owner);
  if (group !== undefined && !groups.includes(group)) {
    const hint = suggest(group, groups, 'groups');
    return new SpanlightError('unknown-group', `${nameOf(owner)} has no parameter group "${group}".`, { place, hint });
  }
  const elsewhere = groups.filter((other) => findDeclaration(owner, name, other));
  const names = declarationsOf(owner, group).map((each) => each.name);
  const hint =
    elsewhere.length > 0 ? `It is in the groups ${elsewhere.join(', ')}.` : suggest(name, names, 'parameters');
  const where = group === undefined ? '' : ` in the group "${group}"`;
  return new SpanlightError('unknown-parameter', `${nameOf(owner)} has no parameter "${name}"${where}.`, {
    place,
    hint,
  });
}

/** Throws unless the setting has the declared type. */
export function checkValue(owner: Owner, declaration: ParameterDeclaration, setting: Omit<Setting, 'name'>): void {
  const reason = mismatch(declaration, setting);
  if (!reason) return;
  const message = `the parameter "${declaration.name}" of ${nameOf(owner)} ${reason}.`;
  throw new SpanlightError('wrong-parameter-type', message, { place: setting.place });
}

/** Puts a setting in the place of the one with the same name. It makes new lists, so a shallow copy of `owner` is safe. */
export function putSetting(owner: Configurable, name: string, setting: Setting | undefined, group?: string): void {
  const update = (settings: Setting[] = []): Setting[] => {
    if (!setting) return settings.filter((each) => each.name !== name);
    if (!settings.some((each) => each.name === name)) return [...settings, setting];
    return settings.map((each) => (each.name === name ? { place: each.place, ...setting } : each));
  };
  if (group === undefined) {
    owner.settings = update(owner.settings);
    return;
  }
  const existing = owner.groupSettings ?? [];
  const all = !setting || existing.some((each) => each.group === group) ? existing : [...existing, { group }];
  owner.groupSettings = all.map((each) => (each.group === group ? { ...each, settings: update(each.settings) } : each));
}

/**
 * Sets a parameter in a component's descriptor, or for a reader or processor of a CPE. `undefined` removes the
 * setting. A component's name and value are checked at once, and a CPE's when it is validated or run.
 */
export function setParameter(
  target: Configurable | CpeComponent,
  name: string,
  value: ParameterValue | undefined,
  group?: string,
): void {
  checkArgument('the descriptor', target, OBJECT);
  checkArgument("the parameter's name", name, TEXT);
  if (group !== undefined) checkArgument('the group', group, TEXT);
  const earlier = settingsOf(target, group).find((each) => each.name === name);
  if ('descriptor' in target || (earlier && value === undefined)) {
    // The declaration is in another file, so the type that the setting had is the best guess.
    const type = earlier?.type;
    const setting = value === undefined ? undefined : { name, value };
    const stillFits = setting && type && !mismatch({ name, type, multiValued: Array.isArray(value) }, setting);
    putSetting(target, name, stillFits ? { ...setting, type } : setting, group);
    return;
  }
  const home = group ?? (findDeclaration(target, name) ? undefined : target.defaultGroup);
  const declaration = declarationOf(target, name, home);
  if (value !== undefined) checkValue(target, declaration, { value });
  putSetting(target, name, value === undefined ? undefined : { name, value, type: declaration.type }, home);
}

/** The value that texts stand for under a declaration. A text that is not of the type stays, for `checkValue` to refuse. */
export function valueFromTexts({ type }: ParameterDeclaration, texts: string | string[]): ParameterValue {
  const convert = (text: string) => parseValue(type === 'String' ? text : text.trim(), type) ?? text;
  return Array.isArray(texts) ? texts.map(convert) : convert(texts);
}

/** The items of a JSON array, or of `a,b` or `[a,b]`, in which `\,` is a comma. `[A-Z]` is a pattern, and one item. */
function listFromText(text: string): string[] {
  try {
    if (text.startsWith('[')) return (JSON.parse(text) as unknown[]).map(String);
  } catch {
    // It is a list without quotes.
  }
  const items = /^\[[^[\]]*\]$/.test(text) && /(?<!\\),/.test(text) ? text.slice(1, -1) : text;
  return items.trim() === '' ? [] : items.split(/(?<!\\),/).map((item) => item.trim().replaceAll('\\,', ','));
}

/** Sets a parameter from a command line's text, which is converted to the declared type. `Name@group` names a group. */
export function setParameterFromText(owner: Owner, qualifiedName: string, text: string): void {
  const [name, named] = findDeclaration(owner, qualifiedName) ? [qualifiedName] : qualifiedName.split('@');
  const group = named ?? (findDeclaration(owner, name) ? undefined : owner.defaultGroup);
  const declaration = declarationOf(owner, name, group);
  setParameter(owner, name, valueFromTexts(declaration, declaration.multiValued ? listFromText(text) : text), group);
}

/** Gives settings that were made in code their declared types, so that a Float of 1 is not written as an integer. */
export function typeSettings<Target extends Configurable>(target: Target, declarer: Configurable = target): Target {
  if (!target.settings && !target.groupSettings) return target;
  const typed = (settings?: Setting[], group?: string) =>
    settings?.map((setting) => {
      const declaration = setting.type ? undefined : findDeclaration(declarer, setting.name, group);
      return declaration && !mismatch(declaration, setting) ? { ...setting, type: declaration.type } : setting;
    });
  const groupSettings = target.groupSettings?.map((each) => ({ ...each, settings: typed(each.settings, each.group) }));
  return { ...target, settings: typed(target.settings), groupSettings };
}
