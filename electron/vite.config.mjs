import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

// A sandboxed preload script is one CommonJS file, and can require nothing but Electron.
export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  build: {
    outDir: '../dist',
    emptyOutDir: false,
    minify: false,
    lib: { entry: 'preload.ts', formats: ['cjs'], fileName: () => 'preload.cjs' },
    rolldownOptions: { external: ['electron'] },
  },
});
