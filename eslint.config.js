import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

/** Each folder of `src` may import only from the folders before it. */
const LAYERS = [
  'math',
  'codes',
  'channel',
  'theory',
  'montecarlo',
  'correction',
  'network',
  'scenario',
  'run',
  'study',
  'report',
  'playground',
  'host',
  'cli',
];

function layerRules(layer, index) {
  const later = [...LAYERS.slice(index + 1).map((name) => `${name}/`), 'index\\.js'];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join('|')})`,
      message: `Imports run one way: ${LAYERS.join(' → ')}.`,
    },
  ];
  const portable = index <= LAYERS.indexOf('run') || layer === 'playground';
  if (portable) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$)`,
      message: 'This folder must stay able to run in a browser.',
    });
  }
  return {
    files: [`src/${layer}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': portable ? ['error', 'process', 'Buffer'] : 'off',
    },
  };
}

/** The language leaves their last bit to the engine. */
const ENGINES_OWN =
  'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh';
/** A square, a constant power of two, and a power of big integers. */
const EXACT_POWERS =
  '[right.value=2], [left.value=2][right.raw=/^\\d+$/], [left.bigint], [left.callee.name="BigInt"]';

function sameNumbersRules() {
  const message = 'Engines round this differently. Use src/math/portable.ts.';
  const functions = ENGINES_OWN.split(' ').map((property) => ({
    object: 'Math',
    property,
    message,
  }));
  return {
    files: LAYERS.slice(0, LAYERS.indexOf('report')).map((layer) => `src/${layer}/**`),
    // A kernel brings its own functions, compiled into it.
    ignores: ['src/montecarlo/kernels/**'],
    rules: {
      'no-restricted-properties': ['error', ...functions],
      'no-restricted-syntax': [
        'error',
        { selector: `BinaryExpression[operator="**"]:not(${EXACT_POWERS})`, message },
        { selector: 'AssignmentExpression[operator="**="]', message },
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        Object.getOwnPropertyNames(globalThis).map((key) => [key, false]),
      ),
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/montecarlo/kernels/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  LAYERS.map(layerRules),
  sameNumbersRules(),
);
