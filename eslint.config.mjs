import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', 'apps/dev/e2e/**/*.ts'];
const FRAMEWORKS = ['@nestjs/*', 'typeorm', 'nats'];

/** Which kind of project may import which. Nx also forbids importing an app, so no service can reach another. */
const depConstraints = [
  { sourceTag: 'type:standalone', onlyDependOnLibsWithTags: ['type:standalone'], bannedExternalImports: FRAMEWORKS },
  {
    sourceTag: 'type:contract',
    onlyDependOnLibsWithTags: ['type:standalone', 'type:contract'],
    bannedExternalImports: FRAMEWORKS,
  },
  { sourceTag: 'type:platform', onlyDependOnLibsWithTags: ['type:standalone', 'type:contract', 'type:platform'] },
  { sourceTag: 'type:service', onlyDependOnLibsWithTags: ['type:standalone', 'type:contract', 'type:platform'] },
  { sourceTag: 'type:web', onlyDependOnLibsWithTags: ['type:standalone', 'type:contract'] },
  { sourceTag: 'type:tooling', onlyDependOnLibsWithTags: ['*'] },
  {
    sourceTag: 'storage:none',
    notDependOnLibsWithTags: ['storage:postgres'],
    bannedExternalImports: ['typeorm', 'pg'],
  },
];

const boundaries = (allow) => ({
  '@nx/enforce-module-boundaries': [
    'error',
    { allow, depConstraints, checkDynamicDependenciesExceptions: ['@assent/.*'] },
  ],
});

const NATS_CLIENT = { name: 'nats', message: 'Only libs/platform/bus talks to the NATS client.' };

const UNDECORATED_HANDLER_PARAMETER = {
  selector: 'MethodDefinition[decorators.0.expression.callee.name="Handles"] > * > .params[decorators.length=0]',
  message: 'Nest fills only parameters that have a decorator, such as @Payload() or @Ctx().',
};

const forbidImports = (files, ignores, regex, message, ...more) => ({
  files,
  ignores,
  rules: { 'no-restricted-imports': ['error', { paths: [NATS_CLIENT], patterns: [{ regex, message }, ...more] }] },
});

const INSIDE_A_SERVICE = [
  forbidImports(
    ['apps/{consents-service,webhook-dispatcher}/src/*/**/*.ts'],
    ['**/*.module.ts', '**/*.spec.ts'],
    String.raw`\.(controller|module)$`,
    'Only modules import controllers and modules.',
  ),
  forbidImports(
    ['apps/**/*.rules.ts'],
    [],
    String.raw`^(\.(?!.*\.(rules|entity)$)|@nestjs/|typeorm$|pg$|axios$|node:(fs|net|https?|dns)|@assent/(bus|database)$)`,
    'Rules do no I/O: they import other rules, and no storage, bus or framework.',
    { regex: String.raw`\.entity$`, allowTypeImports: true, message: "Rules may name a row's type, and no more." },
  ),
];

export default defineConfig(
  { ignores: ['dist', 'coverage', '.nx', '.assent', 'libs/client/src/schema.ts'] },
  js.configs.recommended,
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', module: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommended],
    plugins: { '@nx': nx, 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      ...boundaries([]),
      eqeqeq: ['error', 'smart'],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'no-restricted-imports': ['error', NATS_CLIENT],
      'no-restricted-syntax': ['error', UNDECORATED_HANDLER_PARAMETER],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['libs/platform/bus/**', 'apps/dev/e2e/**'], rules: { 'no-restricted-imports': 'off' } },
  INSIDE_A_SERVICE,
  { files: ['**/*.{medium,slow}.spec.ts'], rules: boundaries(['@assent/medium', '@assent/test-stack']) },
  // The CLI is the one place that composes the services.
  { files: ['apps/cli/**/*.ts'], rules: boundaries(['^@assent/(gateway|webhook-dispatcher|[a-z-]+-service)$']) },
);
