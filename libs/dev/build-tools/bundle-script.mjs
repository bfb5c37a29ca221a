// Bundles an entry point into one small script for browsers: node bundle-script.mjs <entry> <output file>
import { writeFileSync } from 'node:fs';
import { minifySync } from '@swc/core';
import { buildSync } from 'esbuild';

const [entry, outputFile] = process.argv.slice(2);
const { outputFiles } = buildSync({ entryPoints: [entry], bundle: true, minify: true, target: 'es2021', write: false });

// esbuild does not inline functions that are called once. This pass does, which saves about 5% after gzip.
const { code } = minifySync(outputFiles[0].text, { compress: { passes: 3 }, mangle: true, ecma: 2020 });
writeFileSync(outputFile, code);
