import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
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

export default defineConfig(
  { ignores: ['dist', 'coverage', '.nx', '.assent'] },
  js.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [ts.configs.recommended],
    plugins: { '@nx': nx },
    rules: {
      ...boundaries([]),
      eqeqeq: ['error', 'smart'],
      'no-restricted-imports': ['error', { name: 'nats', message: 'Only libs/platform/bus talks to the NATS client.' }],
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
  // The CLI is the one place that composes the services.
  { files: ['apps/cli/**/*.ts'], rules: boundaries(['^@assent/(gateway|webhook-dispatcher|[a-z-]+-service)$']) },
);
