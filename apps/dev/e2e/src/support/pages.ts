import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/test-stack';

export const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

/** The code blocks of a page of the manual. */
export const blocks = (page: string, language: string) =>
  [...read(`docs/${page}`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);
