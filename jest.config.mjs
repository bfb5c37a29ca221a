import { readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const swc = readJson('libs/dev/build-tools/swc.json');
const { paths } = readJson('tsconfig.base.json').compilerOptions;
const SUPPORT = '<rootDir>/libs/dev/test-stack/jest';

const common = {
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: Object.fromEntries(
    Object.entries(paths).map(([alias, [path]]) => [`^${alias}$`, `<rootDir>/${path}`]),
  ),
  roots: ['<rootDir>/apps', '<rootDir>/libs'],
};

/** Tests that run what is in `dist`. */
const onBuild = {
  ...common,
  testEnvironment: `${SUPPORT}/environment.mjs`,
  moduleNameMapper: { ...common.moduleNameMapper, '^@assent/test-stack$': `${SUPPORT}/lent.cjs` },
};

/** Tests that run one service, each file on a database of its own. */
const onDatabase = {
  ...onBuild,
  globalSetup: `${SUPPORT}/start-postgres.mjs`,
  globalTeardown: `${SUPPORT}/stop-postgres.mjs`,
};

/** Tests that share one embedded stack. Each works in an organization of its own. */
const onStack = {
  ...onBuild,
  globalSetup: '<rootDir>/apps/dev/e2e/src/support/global-setup.mjs',
  globalTeardown: '<rootDir>/apps/dev/e2e/src/support/global-teardown.mjs',
};

export default {
  testTimeout: 120_000,
  // One more than a small machine has cores, since tests spend much of their time waiting.
  maxWorkers: 3,
  projects: [
    { ...common, displayName: 'unit', testRegex: '(?<!/apps/dev/e2e/.*|\\.medium|\\.slow)\\.spec\\.ts$' },
    { ...onDatabase, displayName: 'medium', testRegex: '\\.medium\\.spec\\.ts$' },
    {
      ...onStack,
      displayName: 'e2e',
      testRegex: '/apps/dev/e2e/src/(?!browser/|release/|slow/).*(?<!\\.slow)\\.spec\\.ts$',
    },
    { ...onStack, displayName: 'slow', testRegex: '(/apps/dev/e2e/src/slow/.*|\\.slow)\\.spec\\.ts$' },
    { ...onStack, displayName: 'browser', testRegex: '/apps/dev/e2e/src/browser/.*\\.spec\\.ts$' },
    { ...onBuild, displayName: 'release', testRegex: '/apps/dev/e2e/src/release/.*\\.spec\\.ts$' },
  ],
};
