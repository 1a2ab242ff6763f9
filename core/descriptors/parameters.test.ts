import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { folderWith } from '../../testing/files.ts';
import { externalValue, loadExternalSettings } from './external-settings.ts';
import { Parameters } from './parameters.ts';
import { resolveComponent } from './resolve.ts';
import { setParameter, setParameterFromText } from './settings.ts';
import { CASES, PIPELINE, SETTINGS_FILE } from './testing/parameter-cases.ts';

afterEach(() => vi.unstubAllEnvs());

const settingsFrom = (text) => loadExternalSettings(join(folderWith({ 'a.settings': text }), 'a.settings'));
const below = (parameters, path) => path.split('/').reduce((parent, key) => parent.delegate(key), parameters);
const pipeline = (resolved = resolveComponent(PIPELINE)) =>
  new Parameters(resolved, { externalSettings: settingsFrom(SETTINGS_FILE) });

describe('the value of a parameter', () => {
  it.each(CASES)('%s/%s in the group %s is %j', (path, name, group, value) => {
    expect(below(pipeline(), path).get(name, group)).toEqual(value);
  });

  it('changes for the delegates when an aggregate is set, and for no other engine', () => {
    const resolved = resolveComponent(PIPELINE);
    const parameters = pipeline(resolved);
    parameters.set('Far', 'new');
    expect([parameters, pipeline(resolved)].map((each) => below(each, 'Inner/Plain').get('Far'))).toEqual([
      'new',
      'outer',
    ]);
    expect(parameters.problems()).toEqual([]);
  });

  it('can be set over an external setting', () => {
    const plain = below(pipeline(), 'Inner/Plain');
    plain.set('External', 'later');
    expect(plain.get('External')).toBe('later');
  });

  it('is a number again where the descriptor holds it as text', () => {
    const owner = {
      parameters: [{ name: 'P', type: 'Float' }],
      settings: [{ name: 'P', value: 'NaN', type: 'Float' }],
    };
    expect(new Parameters(owner).get('P')).toBeNaN();
  });
});

describe('setting a parameter', () => {
  const owner = (type, multiValued = false) => ({ name: 'Rooms', parameters: [{ name: 'Limit', type, multiValued }] });

  it.each([
    ['Integer', false, ' 42', 42],
    ['Float', false, '1e-3', 0.001],
    ['Boolean', false, 'False', false],
    ['String', false, '[a], 007', '[a], 007'],
    ['Integer', true, '1, 2', [1, 2]],
    ['String', true, '["a,b", "\\\\d"]', ['a,b', '\\d']],
    ['String', true, '[a\\,b, c]', ['a,b', 'c']],
    ['String', true, '[A-Z]x[0-9]', ['[A-Z]x[0-9]']],
    ['String', true, '[A-Z],[0-9]', ['[A-Z]', '[0-9]']],
    ['String', true, '[A-Z]', ['[A-Z]']],
    ['String', true, '', []],
  ])('converts text to %s (a list: %s) from %j', (type, multiValued, text, value) => {
    const target = owner(type, multiValued);
    setParameterFromText(target, 'Limit', text);
    expect(new Parameters(target).get('Limit')).toEqual(value);
  });

  it('reaches a group from text', () => {
    const target = { groups: [{ names: ['en'], ...owner('Integer') }] };
    setParameterFromText(target, 'Limit@en', '3');
    expect(new Parameters(target).get('Limit', 'en')).toBe(3);
  });

  it.each([
    ['Integer', false, 1.5, 'takes an Integer, not 1.5'],
    ['Integer', false, '1', 'takes an Integer, not "1"'],
    ['Integer', false, 2 ** 31, 'takes an Integer, not 2147483648'],
    ['String', true, 'a', 'takes a list of Strings, not "a"'],
    ['Boolean', false, [true], 'takes a Boolean, not [true]'],
  ])('refuses for %s (a list: %s) the value %j', (type, multiValued, value, message) => {
    expect(() => setParameter(owner(type, multiValued), 'Limit', value)).toThrow(message);
  });

  it('suggests the name that was meant', () => {
    const expected = expect.objectContaining({ code: 'unknown-parameter', hint: 'Did you mean "Limit"?' });
    expect(() => setParameter(owner('Integer'), 'limt', 1)).toThrow(expected);
  });
});

describe('external settings', () => {
  it('come from the files of UIMA_EXTERNAL_OVERRIDES, where the first wins', () => {
    const folder = folderWith({ 'a.settings': '\ufeffwho = a\r\n', 'acme/b.settings': 'who = b\nwhat = c' });
    vi.stubEnv('UIMA_EXTERNAL_OVERRIDES', `file:${join(folder, 'a.settings')},path:acme.b`);
    expect(new Parameters({ dataPath: [folder] }).externalSettings).toEqual({ who: 'a', what: 'c' });
  });

  it.each([
    ['a = @{b}\nb = @{a}', 'refers to itself: a > b > a'],
    ['a = @{b}', '"a" refers to "b", which is not set'],
    ['a = [1, 2', 'no closing "]"'],
    ['a = [1] 2', 'nothing may follow'],
    ['a* = 1', 'the key "a*"'],
    [
      `a = @{0}\n40 = x\n${Array.from({ length: 40 }, (_, n) => `${n} = @{${n + 1}}@{${n + 1}}`).join('\n')}`,
      'beyond 1 MB',
    ],
  ])('refuse the fault %#', (text, message) => {
    expect(() => externalValue(settingsFrom(text.replaceAll('@', '$')), 'a')).toThrow(message);
  });

  it('must suit the parameter', () => {
    const owner = { parameters: [{ name: 'Limit', type: 'Integer', externalOverrideName: 'limit' }] };
    const [problem] = new Parameters(owner, { externalSettings: { limit: 'many' } }).problems();
    expect(problem.message).toMatch(/external setting "limit".*takes an Integer, not "many"/);
  });
});
