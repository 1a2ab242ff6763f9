// What benchmarks share: timing a whole process, medians, tables and targets.
import { spawnSync } from 'node:child_process';

// Node does not report a child's peak memory. Python passes on what the system counted.
const METER = `
import json, resource, subprocess, sys, time
start = time.perf_counter()
child = subprocess.run(sys.argv[1:], capture_output=True, text=True, errors="replace")
seconds = time.perf_counter() - start
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(json.dumps({"seconds": seconds, "cpuSeconds": usage.ru_utime + usage.ru_stime,
  "peakMb": usage.ru_maxrss / (2 ** 20 if sys.platform == "darwin" else 2 ** 10),
  "code": child.returncode, "stdout": child.stdout[-100000:], "stderr": child.stderr[-2000:]}))
`;

/** Runs a program to its end, and gives `{ seconds, cpuSeconds, peakMb, code, stdout, stderr }`. */
export function measureProcess([program, ...args], env = {}) {
  const meter = spawnSync('python3', ['-c', METER, program, ...args], {
    encoding: 'utf8',
    env: { ...process.env, ...env },
  });
  if (meter.status !== 0) throw new Error(`${program} could not be measured: ${meter.error?.message ?? meter.stderr}`);
  return JSON.parse(meter.stdout);
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Prints a Markdown table, whose first row is its head. */
export function printTable(rows) {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const [head, ...body] = cells;
  console.log(`${[head, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n')}\n`);
}

/** Prints how a figure stands against its target, and fails the benchmark if it is missed. */
export function target(description, met) {
  console.log(`${met ? 'met   ' : 'MISSED'} ${description}`);
  if (!met) process.exitCode = 1;
}
