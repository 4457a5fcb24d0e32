import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyScriptPlugin.ts';

export default defineConfig({
  plugins: [assemblyScript()],
  test: { include: ['tests/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 300_000, maxWorkers: 2 },
});
