// One pipeline that uses every way of giving a parameter its value. Apache UIMA is asked the same questions.

const text = (name, more = {}) => ({ name, type: 'String', ...more });
const values = (pairs) => Object.entries(pairs).map(([name, value]) => ({ name, value }));
const inGroups = (groups) => Object.entries(groups).map(([group, pairs]) => ({ group, settings: values(pairs) }));

const framework = 'org.apache.uima.java';
const primitive = (more) => ({ kind: 'analysisEngine', framework, implementation: 'DescriptorPeer$Idle', ...more });
const aggregate = (delegates, more) => ({
  kind: 'analysisEngine',
  framework,
  delegates: Object.entries(delegates).map(([key, descriptor]) => ({ key, descriptor })),
  flow: { kind: 'fixed', nodes: Object.keys(delegates) },
  ...more,
});

const grouped = (searchStrategy) =>
  primitive({
    commonParameters: [text('Word')],
    groups: [{ names: ['en', 'en-GB', 'de'] }],
    defaultGroup: 'de',
    searchStrategy,
    groupSettings: inGroups({ en: { Word: 'color' }, de: { Word: 'Farbe' } }),
  });

const plain = primitive({
  parameters: [
    ...['Own', 'Near', 'Far', 'UnsetAbove', 'Passed', 'Unset'].map((name) => text(name)),
    text('External', { externalOverrideName: 'greeting' }),
    text('NoSuchKey', { externalOverrideName: 'absent' }),
    text('Escaped', { externalOverrideName: 'escaped' }),
    text('Long', { externalOverrideName: 'long' }),
    text('Nested', { externalOverrideName: 'nested' }),
    text('List', { externalOverrideName: 'list', multiValued: true }),
    { name: 'Numbers', type: 'Integer', multiValued: true, externalOverrideName: 'numbers' },
  ],
  settings: values({ Own: 'own', Near: 'own', Far: 'own', UnsetAbove: 'own', External: 'own', NoSuchKey: 'own' }),
});

const overriding = (key, ...names) => names.map((name) => text(name, { overrides: [`${key}/${name}`] }));

const inner = aggregate(
  { Plain: plain },
  {
    parameters: overriding('Plain', 'Near', 'Far', 'UnsetAbove', 'External', 'Passed'),
    settings: values({ Near: 'inner', Far: 'inner', External: 'inner' }),
  },
);

export const PIPELINE = aggregate(
  {
    Inner: inner,
    None: grouped('none'),
    Default: grouped('default_fallback'),
    Language: grouped('language_fallback'),
    Overridden: grouped('language_fallback'),
  },
  {
    parameters: [
      ...overriding('Inner', 'Far'),
      text('Passed', { overrides: ['Inner/Passed'], externalOverrideName: 'who' }),
    ],
    settings: values({ Far: 'outer' }),
    groups: [{ names: ['en-GB'], parameters: overriding('Overridden', 'Word') }],
    groupSettings: inGroups({ 'en-GB': { Word: 'colour' } }),
  },
);

export const SETTINGS_FILE = String.raw`# A comment
  who = big  world
who : ignored
greeting   hello @{who}
! Another comment
escaped = \[ \@{who} \\ ]
long = one \
       two
which = ho
nested = @{w@{which}}
some = b, c
list = [ a\, a, @{some}
         d,
         e ]
numbers = [1, -2]
`.replaceAll('@', '$');

/** The delegate, the parameter, the group, and the value by the reference manual. */
export const CASES = [
  ['Inner/Plain', 'Own', undefined, 'own'],
  ['Inner/Plain', 'Near', undefined, 'inner'],
  ['Inner/Plain', 'Far', undefined, 'outer'],
  ['Inner/Plain', 'UnsetAbove', undefined, 'own'],
  ['Inner/Plain', 'Unset', undefined, undefined],
  ['Inner/Plain', 'Undeclared', undefined, undefined],
  ['Inner/Plain', 'Own', 'en', undefined],
  ['Inner/Plain', 'External', undefined, 'hello big  world'],
  ['Inner/Plain', 'Passed', undefined, 'big  world'],
  ['Inner/Plain', 'NoSuchKey', undefined, 'own'],
  ['Inner/Plain', 'Escaped', undefined, `[ \${who} \\ ]`],
  ['Inner/Plain', 'Long', undefined, 'one two'],
  ['Inner/Plain', 'Nested', undefined, 'big  world'],
  ['Inner/Plain', 'List', undefined, ['a, a', 'b', 'c', 'd', 'e']],
  ['Inner/Plain', 'Numbers', undefined, [1, -2]],
  ['None', 'Word', 'en', 'color'],
  ['None', 'Word', 'en-GB', undefined],
  ['None', 'Word', undefined, 'Farbe'],
  ['Default', 'Word', 'en-GB', 'Farbe'],
  ['Language', 'Word', 'en-GB', 'color'],
  ['Language', 'Word', 'en_US_POSIX', 'color'],
  ['Language', 'Word', 'fr', 'Farbe'],
  ['Overridden', 'Word', 'en-GB-scouse', 'colour'],
  ['Overridden', 'Word', 'en', 'color'],
];
