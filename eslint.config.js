import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// The folders that each folder of src/ may import from, besides itself. Only `changes/search` and `cli` may import
// `git`, so the library never runs git. `git` may not import any folder that deals with views, flags or drawings. A view may
// ask `render/formats` whether its output is for people, because it then draws less and says more in its summary.
const MAY_IMPORT = {
  base: [],
  input: ['base'],
  history: ['base', 'input'],
  git: ['base', 'input', 'history'],
  changes: ['base', 'input', 'history'],
  'changes/search': ['base', 'input', 'history', 'git', 'changes'],
  select: ['base', 'input', 'history', 'changes'],
  'render/formats': [],
  views: ['base', 'input', 'history', 'changes', 'select', 'render/formats'],
  layout: ['base', 'input', 'history', 'changes', 'select'],
  render: ['base', 'input', 'history', 'changes', 'select', 'layout', 'render/formats'],
  library: ['base', 'input', 'history', 'changes', 'select', 'views', 'layout', 'render', 'render/formats'],
  index: ['base', 'input', 'history', 'changes', 'select', 'views', 'layout', 'render', 'library'],
  cli: [
    'base',
    'input',
    'history',
    'git',
    'select',
    'views',
    'changes',
    'changes/search',
    'layout',
    'render',
    'render/formats',
    'library',
    'index',
  ],
};
const SOURCE = join(import.meta.dirname, 'src');

/** Returns the key of `MAY_IMPORT` that covers a path, which is usually its top-level folder. For src/index.ts, it is `index`. */
function folderOf(path) {
  const [top, next] = relative(SOURCE, path).split(/[\\/.]/);
  return `${top}/${next}` in MAY_IMPORT ? `${top}/${next}` : top;
}

/**
 * An ESLint rule that enforces `MAY_IMPORT`. A folder that is missing from the table may import nothing from src/. Each
 * import is resolved to a file first, so writing the path differently does not get around the rule.
 */
const oneWayImports = {
  create(context) {
    function check({ source, argument }) {
      const node = source ?? argument?.literal;
      if (!node) return;
      const path = typeof node.value === 'string' ? node.value : '.';
      if (!/^[./]|^githistorian-filter/.test(path)) return;
      const folder = folderOf(context.filename);
      const allowed = folder in MAY_IMPORT ? [folder, ...MAY_IMPORT[folder]] : [];
      if (/^[./]./.test(path) && allowed.includes(folderOf(resolve(dirname(context.filename), path)))) return;
      context.report({ node, message: `${folder} may import only from: ${allowed.join(', ')}` });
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

/** An ESLint rule that forbids import cycles, including cycles of type-only imports. */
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
