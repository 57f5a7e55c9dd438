import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import typescript from 'typescript-eslint';

// Each layer may import only those after it. The last four are the folders of `oracle`.
const layers = ['cli', 'reports', 'fuzz', 'db', 'judge', 'swiftc', 'reference', 'syntax'];
const folderOf = (layer) => (layers.indexOf(layer) > layers.indexOf('db') ? `oracle/${layer}` : layer);

// The released case has three small languages of its own. The rest of patfuzz has one tree.
const adapter = 'oracle/syntax/released/**';
const onlyInAdapter = `Only ${adapter} knows the released languages. Use the tree of oracle/syntax/constructs.`;
const releasedLanguages = { regex: '/released/(body|flow)\\.js$', message: onlyInAdapter };
const everyCase = { selector: 'SwitchCase[test=null]', message: 'List every case.' };
const releasedNames = { selector: 'Identifier[name=/^(Action|Guard|Step)$/]', message: onlyInAdapter };

const restrictImports = (files, forbidden) => ({
  files: [files],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: files === 'db/**' ? [] : [{ name: 'better-sqlite3', message: 'SQL belongs in db/.' }],
        patterns: [
          releasedLanguages,
          ...forbidden.map((layer) => ({
            regex: `^(\\./|(\\.\\./)+)(oracle/)?${layer}/`,
            message: `Imports point one way: ${layers.join(' > ')}.`,
          })),
        ],
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist'] },
  typescript.configs.strict,
  {
    files: ['{cli,reports,fuzz,db,oracle,bench}/**/*.{ts,tsx}', 'index.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      // A new kind of type, pattern or declaration must be an error in every pass, and never take a default.
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      'no-restricted-syntax': ['error', everyCase, releasedNames],
    },
  },
  { files: [adapter], rules: { 'no-restricted-syntax': ['error', everyCase] } },
  {
    files: ['**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  restrictImports('oracle/*', layers),
  layers.map((layer, index) => restrictImports(`${folderOf(layer)}/**`, layers.slice(0, index))),
);
