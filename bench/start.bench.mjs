// How long the command line takes to start, on top of Node's own start.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../scripts/project.mjs';
import { median, printTable, target } from './measure.mjs';

const ROUNDS = 21;
const MOST_ADDED_MS = 150;
const program = join(root, 'dist/spanlight.js');
const COMMANDS = {
  'node, with nothing to do': ['--eval', '0'],
  'spanlight --version': [program, '--version'],
  'spanlight --help': [program, '--help'],
};

function timeOf(args) {
  const start = performance.now();
  execFileSync(process.execPath, args);
  return performance.now() - start;
}

// The commands take turns, so that a busy moment falls on all alike.
const rounds = Array.from({ length: ROUNDS }, () => Object.values(COMMANDS).map(timeOf));
const times = Object.keys(COMMANDS).map((name, column) => [name, median(rounds.map((round) => round[column]))]);
const [[, node], [, version]] = times;
printTable([
  ['command', 'ms', 'more than Node', 'times Node'],
  ...times.map(([name, ms]) => [name, ms.toFixed(0), (ms - node).toFixed(0), (ms / node).toFixed(1)]),
]);
target(`--version adds less than ${MOST_ADDED_MS} ms to Node's start`, version - node < MOST_ADDED_MS);
