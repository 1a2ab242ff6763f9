import { defineConfig } from 'vitest/config';

const FOLDERS = '{core,cli,host,electron,renderer,scripts,docs,promises}';

export default defineConfig({
  test: {
    globalSetup: 'testing/build.mjs',
    projects: [
      { test: { name: 'unit', include: [`${FOLDERS}/**/*.test.ts`], testTimeout: 60_000, hookTimeout: 60_000 } },
      {
        test: {
          name: 'interop',
          include: [`${FOLDERS}/**/*.interop.ts`],
          testTimeout: 900_000,
          hookTimeout: 900_000,
          fileParallelism: false,
        },
      },
    ],
  },
});
