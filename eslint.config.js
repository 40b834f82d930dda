import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data flows down this list, so each of these may import only itself and those before it.
const STAGES = ['base', 'input', 'history', 'select', 'layout', 'render', 'library', 'index', 'git', 'cli'];
const SOURCE = join(import.meta.dirname, 'src');

/** The place of a file in the list. A file that has none may import nothing, and be imported by nothing. */
const stageOf = (path) => STAGES.indexOf(relative(SOURCE, path).split(/[\\/.]/)[0]);

/** It looks at the file that a path leads to, so no spelling of the path gets round it. */
const oneWayImports = {
  create(context) {
    function check({ source, argument }) {
      const node = source ?? argument?.literal;
      if (!node) return;
      const path = typeof node.value === 'string' ? node.value : '.';
      if (!/^[./]|^githistorian-filter/.test(path)) return;
      const target = /^[./]./.test(path) ? stageOf(resolve(dirname(context.filename), path)) : -1;
      if (target >= 0 && target <= stageOf(context.filename)) return;
      context.report({ node, message: `imports go one way: ${STAGES.join(' < ')}` });
    }
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': check,
    };
  },
};

const sourceAt = (from, path) => resolve(dirname(from), path).replace(/\.js$/, '.ts');
const importsByFile = new Map();

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
    const paths = [...text.matchAll(/(?:from |import ?\(?)'(\.[^']*)'/g)].map(([, path]) => sourceAt(file, path));
    importsByFile.set(file, paths);
  }
  return importsByFile.get(file);
}

/** Imports of types count too. */
const noCircles = {
  create(context) {
    function check({ source }) {
      if (!source?.value.startsWith('.')) return;
      const reached = new Set([sourceAt(context.filename, source.value)]);
      for (const file of reached) for (const next of importsOf(file)) reached.add(next);
      if (reached.has(context.filename)) {
        context.report({ node: source, message: 'this import leads back to this file' });
      }
    }
    return { 'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration': check };
  },
};

export default defineConfig(
  { ignores: ['build', 'dist', '.tap'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are part of what this program reads and writes.
    rules: { 'no-control-regex': 'off', eqeqeq: 'error', curly: ['error', 'multi-line'] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { project: { rules: { 'one-way-imports': oneWayImports, 'no-circles': noCircles } } },
    rules: {
      'project/one-way-imports': 'error',
      'project/no-circles': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_$' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The graph lives in flat arrays whose indices are valid by construction.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
);
