import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { aggregate, cpe, processor, READER, tag } from '../../core/descriptors/testing/samples.ts';
import { cluster } from '../../core/services/queue/testing/cluster.ts';
import { pythonWith } from '../peers.mjs';
import { analyzing, annotator } from './documents.ts';
import { times } from './page.ts';
import { deployment } from './servers.ts';

function withThreads(n) {
  const reader = READER.replace('org.apache.uima.java', 'spanlight.js').replace('acme.Reader', './e.mjs');
  const run = cpe([processor('E')]).replace('ThreadCount="2"', `ThreadCount="${n}"`);
  return { files: { ...annotator(''), 'Reader.xml': reader, 'run.xml': run }, args: ['run', 'run.xml', '--json'] };
}

/** Statements that give the CAS at least n bytes of structures. */
const filling = (n) => `for (let left = ${n}; left > 0; left -= 2 ** 26)
  cas.add(cas.createArray('uima.cas.ByteArray', new Uint8Array(2 ** 26)));`;

function resuming(n) {
  const first = analyzing('a.txt', 'a', { flags: ['--checkpoint', 'run.checkpoint'] });
  const prepare = (cwd) => {
    for (let done = 1; done < n; done += 50_000) {
      const names = times(Math.min(50_000, n - done), (at) => `mail/${done + at}.txt`);
      appendFileSync(join(cwd, 'run.checkpoint'), `${JSON.stringify(names)}\n`);
    }
  };
  return {
    ...first,
    before: first.args,
    prepare,
    args: [...first.args, '--resume'],
    megabytes: 3500,
    timeout: 600_000,
  };
}

function toPython(n) {
  const files = {
    ...annotator(filling(n)),
    'P.xml': annotator('')['E.xml'].replace('spanlight.js', 'spanlight.python').replace('./e.mjs', './p.py#P'),
    'p.py': 'class P:\n    def process(self, cas):\n        pass\n',
    'all.xml': aggregate(['E', 'P'], tag('flowConstraints', tag('fixedFlow', tag('node', 'E'), tag('node', 'P')))),
  };
  const flags = ['--python', pythonWith('dkpro-cassis==0.12.0')];
  return analyzing('a.txt', 'a', { engine: 'all.xml', files, flags, megabytes: 6000 });
}

export const QUICK = [
  ['threads of a run', withThreads, { onlyOver: true, says: /256 threads/ }],
  [
    'instances of a service',
    (n) => ({ files: deployment('SOAP', { numInstances: String(n) }), args: ['serve', 'a.xml', '--port', '0'] }),
    { onlyOver: true, says: /from 0 to 256/ },
  ],
];

export const HEAVY = [
  [
    'the structures of a CAS in memory',
    (n) => analyzing('a.txt', 'a', { engine: 'E.xml', files: annotator(filling(n)), megabytes: 8000 }),
    { onlyOver: true, says: /more than 4 GB/ },
  ],
  ['documents in a checkpoint that is resumed', resuming, { says: /16 million/ }],
  [
    'a CAS in a queue',
    async (n) => {
      const flags = ['--queue', (await cluster()).queue];
      return analyzing('a.txt', 'a '.repeat(n / 2 + 1), { flags, megabytes: 3000 });
    },
    { onlyOver: true, says: /too large for a queue/ },
  ],
  ['a CAS that crosses to Java or Python', toPython, { onlyOver: true, says: /cannot cross/ }],
];
