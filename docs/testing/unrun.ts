/** The manual's commands that no sample test runs. docs/unrun.test.ts checks what can be checked without running them. */
export const UNRUN = {
  /** They would run the very test that runs them. */
  tests: /^npm test$|^(\w+=\S+ )*npx vitest run /,
  /** It would delete the tools under the test. scripts/install.interop.ts has it run in a copy. */
  install: /^npm ci$/,
  /** They take many minutes, and need an idle machine. */
  benchmarks: /^npm run bench\b/,
  /** It downloads Electron. electron/package.interop.ts runs it with a stand-in for the binary. */
  packaging: /^npx electron-builder\b/,
};

export const isUnrun = (words) => Object.values(UNRUN).some((pattern) => pattern.test(words.join(' ')));
