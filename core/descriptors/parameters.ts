import { type Place, type Problem, SpanlightError, toProblem } from '../errors.ts';
import { suggest } from '../suggest.ts';
import { SERVICE_FRAMEWORK } from './defaults.ts';
import { defaultExternalSettings, type ExternalSettings, externalValue } from './external-settings.ts';
import { LIMITS } from './limits.ts';
import type { Configurable, ParameterDeclaration, ParameterValue, ResolvedLocalComponent, Setting } from './model.ts';
import { partsOf } from './resolve.ts';
import {
  allSettings,
  checkValue,
  declarationOf,
  declarationsOf,
  findDeclaration,
  groupNames,
  nameOf,
  setParameter,
  settingsOf,
  valueFromTexts,
} from './settings.ts';
import { describeType, mismatch, usableValue } from './values.ts';

/** A resolved component, or anything else that declares parameters. */
type Owner = Configurable & Partial<Pick<ResolvedLocalComponent, 'name' | 'dataPath' | 'delegates' | 'flowController'>>;

/** `en-GB-scouse`, `en-GB`, `en`. */
function languageChain(language: string): string[] {
  const cuts = Array.from(language.matchAll(/[-_]/g), ({ index }) => index);
  return [language, ...cuts.reverse().map((cut) => language.slice(0, cut))];
}

/** The values of a component's parameters, and through `delegate` those of all below it. */
export class Parameters {
  readonly externalSettings: ExternalSettings;
  private readonly owner: Owner;
  private readonly original: Set<Setting>;
  /** A service's entry is undefined: its parameters are not known here. */
  private readonly delegates = new Map<string, Parameters | undefined>();
  private parent?: { parameters: Parameters; key: string };

  constructor(component: Owner, options: { externalSettings?: ExternalSettings } = {}) {
    this.owner = { ...component };
    this.original = new Set(allSettings(component).map(([setting]) => setting));
    this.externalSettings = options.externalSettings ?? defaultExternalSettings(component.dataPath);

    for (const { key, component: inner } of partsOf(component)) {
      const child =
        inner.kind === 'service' || inner.framework === SERVICE_FRAMEWORK ? undefined : new Parameters(inner, this);
      if (child) child.parent = { parameters: this, key };
      this.delegates.set(key, child);
    }
  }

  get groups(): string[] {
    return groupNames(this.owner);
  }

  /** The names that a group declares, or else those that are in no group. */
  names(group?: string): string[] {
    return declarationsOf(this.owner, group).map(({ name }) => name);
  }

  /** The parameters of a delegate or of the flow controller. A service has none. */
  delegate(key: string): Parameters {
    if (this.delegates.has(key)) return this.delegates.get(key) ?? new Parameters({}, this);
    throw this.unknownDelegate(key);
  }

  /** The value that the component sees. One that is not declared or not set is undefined. */
  get(name: string, group?: string): ParameterValue | undefined {
    for (const candidate of this.searchOrder(group)) {
      const value = this.lookUp(name, candidate);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Replaces the descriptor's value, and an external setting's too. An aggregate's override still wins over it. */
  set(name: string, value: ParameterValue | undefined, group?: string): void {
    setParameter(this.owner, name, value, group);
  }

  /** All that is wrong with the declarations and values, here and in the delegates. */
  problems(): Problem[] {
    const checks = [undefined, ...this.groups].flatMap((group) =>
      declarationsOf(this.owner, group).flatMap((declaration) => [
        () => this.checkDeclaration(declaration, group),
        ...(declaration.overrides ?? []).map((target) => () => this.checkOverride(declaration, target, group)),
      ]),
    );
    for (const [each, group] of allSettings(this.owner)) {
      checks.push(() => checkValue(this.owner, declarationOf(this.owner, each.name, group, each.place), each));
    }
    const own: Problem[] = [];
    for (const check of checks) {
      try {
        check();
      } catch (error) {
        if (own.push(toProblem(error)) > LIMITS.problems) break;
      }
    }
    // A misspelt name also leaves a mandatory parameter unset, and is the better one to report first.
    own.sort((a, b) => Number(a.code === 'unset-parameter') - Number(b.code === 'unset-parameter'));
    return [...own, ...[...this.delegates.values()].flatMap((child) => child?.problems() ?? [])];
  }

  private searchOrder(group?: string): (string | undefined)[] {
    const { defaultGroup, searchStrategy } = this.owner;
    if (group === undefined)
      return defaultGroup === undefined ? [undefined] : [undefined, ...this.searchOrder(defaultGroup)];
    if (searchStrategy === 'default_fallback') return [group, defaultGroup];
    return searchStrategy === 'language_fallback' ? [...languageChain(group), defaultGroup] : [group];
  }

  private lookUp(name: string, group?: string): ParameterValue | undefined {
    const declaration = findDeclaration(this.owner, name, group);
    if (!declaration) return undefined;
    const setting = settingsOf(this.owner, group).findLast((each) => each.name === name);
    const changed = setting && !this.original.has(setting) ? setting.value : undefined;
    const external = this.external(declaration);
    const value =
      external === undefined
        ? (this.parent?.parameters.overriding(`${this.parent.key}/${name}`, group) ?? setting?.value)
        : (changed ?? external);
    return value === undefined ? undefined : usableValue(value, declaration.type);
  }

  private overriding(target: string, group?: string): ParameterValue | undefined {
    const declaration = declarationsOf(this.owner, group).findLast(({ overrides }) => overrides?.includes(target));
    return declaration && this.lookUp(declaration.name, group);
  }

  private external(declaration: ParameterDeclaration): ParameterValue | undefined {
    const { externalOverrideName: key, place } = declaration;
    const texts = key === undefined ? undefined : externalValue(this.externalSettings, key);
    if (texts === undefined) return undefined;
    const value = valueFromTexts(declaration, texts);
    const reason = mismatch(declaration, { value });
    if (!reason) return value;
    const message = `the external setting "${key}" is for "${declaration.name}" of ${nameOf(this.owner)}, which ${reason}.`;
    throw new SpanlightError('wrong-parameter-type', message, { place });
  }

  private checkDeclaration(declaration: ParameterDeclaration, group?: string): void {
    const { name, mandatory, overrides = [], place } = declaration;
    const subject = `parameter "${name}" of ${nameOf(this.owner)}`;
    const fail = (code: string, message: string, hint?: string) => new SpanlightError(code, message, { place, hint });
    if (findDeclaration(this.owner, name, group) !== declaration) {
      throw fail('repeated-parameter', `the ${subject} is declared twice.`);
    }
    if (this.owner.delegates && overrides.length === 0) {
      const hint = 'A parameter of an aggregate needs <overrides><parameter>Key/Parameter</parameter></overrides>.';
      throw fail('invalid-override', `the ${subject} overrides nothing.`, hint);
    }
    if (this.get(name, group) === undefined && mandatory) {
      const where = group === undefined ? '' : ` in the group "${group}"`;
      const hint = 'Give it a value under <configurationParameterSettings>.';
      throw fail('unset-parameter', `the mandatory ${subject} has no value${where}.`, hint);
    }
  }

  private checkOverride(declaration: ParameterDeclaration, target: string, group?: string): void {
    const { name, type, multiValued = false, place } = declaration;
    const fail = (cause: string) =>
      new SpanlightError('invalid-override', `"${name}" cannot override "${target}": ${cause}.`, { place });
    const slash = target.indexOf('/');
    if (!this.owner.delegates) throw fail('only an aggregate has delegates');
    if (slash <= 0) throw fail('write it as Key/Parameter');
    const key = target.slice(0, slash);
    if (!this.delegates.has(key)) throw this.unknownDelegate(key, place);
    const delegate = this.delegates.get(key);
    const overridden = delegate && declarationOf(delegate.owner, target.slice(slash + 1), group, place);
    if (overridden && (overridden.type !== type || (overridden.multiValued ?? false) !== multiValued)) {
      throw fail(
        `it is ${describeType(type, multiValued)}, but that is ${describeType(overridden.type, overridden.multiValued)}`,
      );
    }
  }

  private unknownDelegate(key: string, place?: Place): SpanlightError {
    const hint = suggest(key, this.delegates.keys(), 'delegates');
    return new SpanlightError('unknown-delegate', `${nameOf(this.owner)} has no delegate "${key}".`, { place, hint });
  }
}
