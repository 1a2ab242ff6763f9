import { checkArgument, OBJECT } from '../../arguments.ts';
import { fromProblem, type Place, type Problem } from '../../errors.ts';
import { nearNames } from '../../suggest.ts';
import { ROOTS } from '../schema/roots.ts';
import { type Binding, childRules, type Fields, type Rule } from '../schema/rules.ts';
import { error } from './findings.ts';

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Fields that stand for nothing in the XML. */
const BESIDE_XML = ['kind', 'place', 'file', 'source', 'byteOrderMark', 'dataPath'];

const bindingsOf = ({ text, attributes = {} }: Rule) => [text ?? [], Object.values(attributes)].flat();

function fieldsOf(rule: Rule): string[] {
  const inner = rule.custom ? ['type', 'value'] : childRules(rule).flatMap((child) => child.into ?? fieldsOf(child));
  return [...bindingsOf(rule).map(({ key }) => key), ...inner];
}

class ShapeChecker {
  readonly problems: Problem[] = [];
  private readonly seen = new Set<Fields>();

  private fail(path: string, cause: string, owner?: Fields): void {
    this.problems.push(error('invalid-descriptor', `${path} ${cause}.`, owner?.place as Place | undefined));
  }

  /** `rules` are those that the value may follow. A whole descriptor may stand in for an import. */
  object(value: unknown, rules: Rule[], path: string, owner?: Fields): void {
    if (!isObject(value)) {
      this.fail(path, value === undefined ? 'is missing' : `must be an object, not ${JSON.stringify(value)}`, owner);
      return;
    }
    if (this.seen.has(value)) return;
    this.seen.add(value);
    const rule = [...rules, ...ROOTS].find((candidate) => candidate.when?.(value) ?? true);
    if (!rule) {
      this.fail(`${path}.kind`, value.kind ? `cannot be "${value.kind}"` : 'is missing', value);
      return;
    }
    this.spelling(fieldsOf(rule), value, path);
    this.content(rule, value, path);
  }

  /** One binding may write several fields, so only a name that is near one which is left out is known to be wrong. */
  private spelling(fields: string[], source: Fields, path: string): void {
    const unset = fields.filter((field) => source[field] === undefined);
    for (const name of Object.keys(source).filter((each) => !fields.includes(each) && !BESIDE_XML.includes(each))) {
      const [meant] = nearNames(name, unset);
      if (meant) this.fail(`${path}.${name}`, `is not known, but ${meant} is`, source);
    }
  }

  private content(rule: Rule, source: Fields, path: string): void {
    for (const binding of bindingsOf(rule)) this.text(binding, source, path);
    if (rule.custom) {
      if (source.value === undefined || source.value === null) this.fail(`${path}.value`, 'is missing', source);
      return;
    }
    const rules = childRules(rule);
    for (const child of rules) {
      const alternatives = rules.filter(({ into }) => into === child.into);
      if (child.into === undefined) this.content(child, source, path);
      else if (alternatives[0] === child) this.field(alternatives, source[child.into], `${path}.${child.into}`, source);
    }
  }

  private text(binding: Binding, source: Fields, path: string): void {
    const text = binding.write(source);
    if (text === undefined && binding.fallback?.(source) !== undefined) return;
    if (text === undefined || (text === '' && !binding.blanks)) {
      if (binding.required) this.fail(`${path}.${binding.key}`, 'is missing', source);
    } else if (!binding.read(text)) {
      this.fail(`${path}.${binding.key}`, `must be ${binding.expected}, not "${text}"`, source);
    }
  }

  private field(rules: Rule[], value: unknown, path: string, owner: Fields): void {
    const [{ many, plain, required }] = rules;
    if (value === undefined && !required) return;
    if (!many) this.object(value, rules, path, owner);
    else if (!Array.isArray(value)) this.fail(path, 'must be an array', owner);
    else if (!plain) for (const [index, item] of value.entries()) this.object(item, rules, `${path}[${index}]`, owner);
  }
}

/** What a compiler would have said of a descriptor that was built in JavaScript, or that came as JSON. */
export function checkShape(descriptor: unknown): Problem[] {
  const checker = new ShapeChecker();
  checker.object(descriptor, [], 'descriptor');
  return checker.problems;
}

/** Throws the first of those problems. */
export function expectShape(descriptor: unknown): void {
  checkArgument('the descriptor', descriptor, OBJECT);
  const [malformed] = checkShape(descriptor);
  if (malformed) throw fromProblem(malformed);
}
