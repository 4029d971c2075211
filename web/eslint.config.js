import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'];

export default defineConfig({ ignores: ['dist'] }, js.configs.recommended, typescript.configs.strict, {
  rules: {
    'no-undef': 'off', // tsc knows each file's globals.
    eqeqeq: 'error',
    'no-restricted-properties': [
      'error',
      ...markup.map((property) => ({ property, message: 'Names and messages are text, never markup.' })),
    ],
  },
});
