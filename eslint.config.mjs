import { builtinModules } from 'node:module';
import js from '@eslint/js';
import office from 'eslint-plugin-office-addins';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './.tools/layers.mjs';

const OFFICE_GLOBALS = ['Office', 'OfficeExtension', 'PowerPoint', 'Word', 'Excel'];
const NODE_GLOBALS = ['Buffer', 'process', '__dirname', 'require'];
const forbid = (names, message) => names.map((name) => ({ name, message }));
const officeGlobals = forbid(OFFICE_GLOBALS, 'Only taskpane/hosts touches Office.js.');
const nodeGlobals = forbid(NODE_GLOBALS, 'This folder must run in a browser.');

export default typescript.config(
  { ignores: ['dist', '**/node_modules', 'src/**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.{js,cjs}'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['src/**'],
    plugins: { bindery: { rules: { layers } } },
    rules: {
      'bindery/layers': 'error',
      'no-restricted-imports': ['error', ...forbid(builtinModules, 'Name it with node: in front.')],
      'no-restricted-globals': ['error', ...officeGlobals, ...nodeGlobals],
      'no-restricted-syntax': [
        'error',
        {
          selector: "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init",
          message: 'Declare each name in a statement of its own.',
        },
        { selector: "ReturnStatement > UnaryExpression[operator='void']", message: 'Make the call, and then return.' },
      ],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['src/{node,server,cli}/**'], rules: { 'no-restricted-globals': ['error', ...officeGlobals] } },
  {
    files: ['src/taskpane/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/taskpane/hosts/**'],
    plugins: { 'office-addins': office },
    rules: {
      'no-restricted-globals': ['error', ...nodeGlobals],
      ...Object.fromEntries(Object.keys(office.rules).map((rule) => [`office-addins/${rule}`, 'error'])),
    },
  },
);
