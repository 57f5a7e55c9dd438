import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// Each layer may import only those after it.
const layers = ['cli', 'reports', 'fuzz', 'db', 'oracle'];

const restrictImports = (layer, index) => ({
  files: [`${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: layer === 'db' ? [] : [{ name: 'better-sqlite3', message: 'SQL belongs in db/.' }],
        patterns: layers.slice(0, index).map((above) => ({
          regex: `^(\\.\\./)+${above}/`,
          message: `Imports point one way: ${layers.join(' > ')}.`,
        })),
      },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist'] },
  typescript.configs.strict,
  {
    files: [...layers, 'bench'].map((folder) => `${folder}/**/*.{ts,tsx}`),
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  layers.map(restrictImports),
);
