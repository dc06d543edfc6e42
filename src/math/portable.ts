// Elementary functions that give the same bits on every engine and processor.
//
// JavaScript fixes the results of +, −, ×, ÷ and √, and leaves the last bit of `**`, `Math.exp` and
// their kin to the engine: Node.js 24 and Chromium each round them otherwise than Node.js 20. These
// use the fixed operations alone, with the methods and coefficients of Sun's fdlibm, and give what
// Node.js 20 gives on x86-64, so that saved results keep their digits. (No saved result uses atan2,
// whose last bit is @stdlib's own.)
export { default as atan2 } from '@stdlib/math-base-special-atan2';
export { default as expm1 } from '@stdlib/math-base-special-expm1';
export { default as log1p } from '@stdlib/math-base-special-log1p';
export { default as log2 } from '@stdlib/math-base-special-log2';
export { acos, cos, hypot, sin } from './portable/circular.js';
export { exp, pow, sinh } from './portable/exponential.js';
export { log, log10 } from './portable/logarithm.js';
