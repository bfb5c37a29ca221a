import { readFileSync } from 'node:fs';

const swc = JSON.parse(readFileSync(new URL('libs/build-tools/swc.json', import.meta.url), 'utf8'));

const common = {
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: { '^@assent/(.+)$': '<rootDir>/libs/$1/src' },
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
};

/** Tests that share one embedded stack. Each works in an organization of its own. */
const onStack = {
  ...common,
  globalSetup: '<rootDir>/apps/e2e/src/support/global-setup.mjs',
  globalTeardown: '<rootDir>/apps/e2e/src/support/global-teardown.mjs',
};

export default {
  testTimeout: 120_000,
  maxWorkers: 2,
  projects: [
    { ...common, displayName: 'unit', testRegex: '(?<!/apps/e2e/.*)\\.spec\\.ts$' },
    { ...onStack, displayName: 'e2e', testRegex: '/apps/e2e/src/(?!browser/|release/).*\\.spec\\.ts$' },
    { ...onStack, displayName: 'browser', testRegex: '/apps/e2e/src/browser/.*\\.spec\\.ts$' },
    { ...common, displayName: 'release', testRegex: '/apps/e2e/src/release/.*\\.spec\\.ts$' },
  ],
};
