import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { compileJava } from '../../../testing/peers.mjs';

/** The JDK's answer to each question: `tokens` or `sentences` of `[text]`, or `matches` of `[pattern, ...texts]`. */
export function askJdk(task, questions) {
  const classpath = compileJava('.', fileURLToPath(new URL('JdkPeer.java', import.meta.url)));
  const input = questions.map((fields) => `${fields.map(encodeURIComponent).join('\t')}\n`).join('');
  const output = execFileSync('java', ['-cp', classpath, 'JdkPeer', task], { input, maxBuffer: 1 << 30 });
  return output
    .toString()
    .trim()
    .split(/\r?\n/)
    .map((line) => JSON.parse(line));
}
