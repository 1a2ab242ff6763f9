import { expect, it } from 'vitest';
import { execute, spanlight } from '../../testing/cli.ts';
import { folderWith } from '../../testing/files.ts';
import { installedFile } from '../io/installation.ts';
import { descriptorToXml } from './write.ts';

const features = (ranges) =>
  Object.entries(ranges).map(([name, range]) => ({ name, range: range.includes('.') ? range : `uima.cas.${range}` }));

const TYPES = [
  { name: 'acme.Wing', allowedValues: [{ value: 'east' }, { value: `it's "\\` }] },
  {
    name: 'acme.Room',
    description: 'A */ room',
    features: features({ wing: 'acme.Wing', floor: 'Integer', id: 'Long', type: 'String' }),
  },
  {
    name: 'acme.Hall',
    supertype: 'acme.Room',
    features: features({ open: 'Boolean', set: 'Float', tags: 'StringList' }),
  },
  {
    name: 'acme.Meeting',
    features: [
      { name: 'rooms', range: 'uima.cas.FSArray', elementType: 'acme.Room' },
      ...features({ main: 'acme.Room' }),
    ],
  },
  { name: 'acme.Note', supertype: 'uima.cas.TOP', features: features({ begin: 'String', about: 'TOP' }) },
  ...['a.Token', 'b.Token', 'acme.Annotation', 'acme.Iterable', 'acme.class', 'Date'].map((name) => ({ name })),
];

const RIGHT = [
  "const room = cas.annotate(types.Room, 0, 1, { wing: 'east', floor: 2, id: 3, type: 'office' });",
  'const hall = cas.annotate(types.Hall, 0, 1, { open: true, set: 1.5, type: null, tags: ["a"] });',
  'const meeting = cas.annotate(types.Meeting, 0, 1, { rooms: [room, hall], main: hall });',
  'meeting.rooms = [hall]; room.id = 4; const id: bigint = room.id;',
  'const floors: number[] = [...(meeting.rooms ?? [])].map((each) => each.floor);',
  'const texts: string[] = cas.select(types.Hall).map((each) => each.coveredText);',
  "cas.create(types.Note, { begin: 'soon', about: room });",
  'for (const type of [types.a_Token, types.b_Token, types.Annotation, types.class_, types.Date]) cas.select(type);',
];

const WRONG = [
  'cas.annotate(types.Room, 0, 1, { flor: 2 });',
  "cas.annotate(types.Room, 0, 1, { floor: '2' });",
  "cas.annotate(types.Room, 0, 1, { wing: 'west' });",
  'cas.annotate(types.Hall, 0, 1, { type: 3 });',
  'cas.annotate(types.Meeting, 0, 1, { rooms: [meeting] });',
  'cas.annotate(types.Date, 0, 1, { floor: 2 });',
  'meeting.main = meeting;',
  'cas.select(types.Room)[0].open;',
  'cas.create(types.Note).coveredText;',
];

it('generates types under which wrong features and values fail to compile, and nothing else does', async () => {
  const head = "import type { Cas } from 'spanlight'; import * as types from './types.ts'; declare const cas: Cas;";
  const lines = [head, ...RIGHT, ...WRONG];
  const compilerOptions = {
    paths: { spanlight: [installedFile('core/cas/index.ts')] },
    typeRoots: [installedFile('node_modules/@types')],
    types: ['node'],
    lib: ['esnext'],
  };
  const cwd = folderWith({
    'Types.xml': descriptorToXml({ kind: 'typeSystem', types: TYPES }),
    'use.ts': lines.join('\n'),
    'tsconfig.json': JSON.stringify({ extends: installedFile('tsconfig.base.json'), compilerOptions }),
  });
  expect(await spanlight(['types', 'Types.xml', '--out', 'types.ts'], { cwd })).toMatchObject({ code: 0 });

  const { stdout } = await execute(
    process.execPath,
    [installedFile('node_modules/typescript/bin/tsc'), '--pretty', 'false'],
    { cwd },
  );
  const refused = stdout.match(/^\S.*/gm).map((error) => lines[/^use\.ts\((\d+)/.exec(error)?.[1] - 1] ?? error);
  expect(refused).toEqual(WRONG);
});
