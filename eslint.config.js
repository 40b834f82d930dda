import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// Data flows down this list, so a folder may import only from those before it.
const STAGES = ['input', 'history', 'layout', 'render', 'cli'];

const oneWayImports = STAGES.slice(0, -1).map((stage, index) => ({
  files: [`src/${stage}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [...STAGES.slice(index + 1).map((later) => `**/${later}/*`), '**/index.js', '**/draw.js'] },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', '.tap'] },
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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // The graph lives in flat arrays whose indices are valid by construction.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['test/browser/**'], languageOptions: { globals: globals.browser } },
  oneWayImports,
);
