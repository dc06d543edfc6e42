import reduceLarge from '@stdlib/math-base-special-rempio2';
import { exponentOf, head, highWord } from './words.js';

/** π/2 in pieces of 33 bits, whose multiples are exact, and what is left after each. */
const PIECES = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21];
const LEFT = [6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32];
/** The high words of π/4 and of 2¹⁹·π. */
const EIGHTH_TURN = 0x3fe921fb;
const MANY_TURNS = 0x413921fb;

/** Where `reduce` leaves the remainder, as a head and a tail, so that a call allocates nothing. */
const REMAINDER = new Float64Array(2);

/** The n for which x = n·π/2 + remainder, for x > 0. */
function reduce(x: number): number {
  const high = highWord(x);
  if (high > MANY_TURNS) return reduceLarge(x, REMAINDER);
  const n = (x * 0.6366197723675814 + 0.5) | 0;
  let rest = x - n * PIECES[0];
  let small = n * LEFT[0];
  // Near a multiple of π/2 the leading bits cancel, and more of π is needed.
  if (n >= 32 || high === highWord(n * PIECES[0])) {
    for (let piece = 1; piece <= Math.min(n, 2); piece++) {
      if (exponentOf(x) - exponentOf(rest - small) <= 33 * piece - 17) break;
      const before = rest;
      rest = before - n * PIECES[piece];
      small = n * LEFT[piece] - (before - rest - n * PIECES[piece]);
    }
  }
  REMAINDER[0] = rest - small;
  REMAINDER[1] = rest - REMAINDER[0] - small;
  return n;
}

const SINE_CUBIC = -0.16666666666666632;

/** (sin x − x + x³/6)/x⁵, as a polynomial in s = x². */
function sineSeries(s: number): number {
  const last = 0.0000027557313707070068 + s * (-2.5050760253406863e-8 + s * 1.58969099521155e-10);
  return 0.00833333333332249 + s * (-0.0001984126982985795 + s * last);
}

/** sin(x + tail), for |x| ≤ π/4. */
function smallSine(x: number, tail: number): number {
  if (Math.abs(x) < 1 / 2 ** 27) return x;
  const s = x * x;
  const cube = s * x;
  return x - (s * (0.5 * tail - cube * sineSeries(s)) - tail - cube * SINE_CUBIC);
}

/** cos(x + tail), for |x| ≤ π/4. */
function smallCosine(x: number, tail: number): number {
  const s = x * x;
  const last = -2.7557314351390663e-7 + s * (2.087572321298175e-9 + s * -1.1359647557788195e-11);
  const series =
    s *
    (0.0416666666666666 + s * (-0.001388888888887411 + s * (0.00002480158728947673 + s * last)));
  // Taking about |x|/4 from both 1 and x²/2 makes the larger subtraction exact.
  const size = highWord(x) & 0x7fffffff;
  const part = size < 0x3fd33333 ? 0 : size > 0x3fe90000 ? 0.28125 : head(Math.abs(x)) / 4;
  return 1 - part - (0.5 * s - part - (s * series - x * tail));
}

/** sin(x + quarters·π/2), for x > π/4. */
function turnedSine(x: number, quarters: number): number {
  const n = reduce(x) + quarters;
  const value =
    n & 1 ? smallCosine(REMAINDER[0], REMAINDER[1]) : smallSine(REMAINDER[0], REMAINDER[1]);
  return n & 2 ? -value : value;
}

export function sin(x: number): number {
  const size = Math.abs(x);
  if (highWord(size) > EIGHTH_TURN) return turnedSine(size, x < 0 ? 2 : 0);
  const s = x * x;
  return s === 0 ? x : x + s * x * (SINE_CUBIC + s * sineSeries(s));
}

export function cos(x: number): number {
  const size = Math.abs(x);
  return highWord(size) > EIGHTH_TURN ? turnedSine(size, 1) : smallCosine(x, 0);
}

/** (asin x − x)/x, as a ratio of polynomials in s = x², for |x| ≤ ½. */
function arcsineExcess(s: number): number {
  const last = -0.04005553450067941 + s * (0.0007915349942898145 + s * 0.00003479331075960212);
  const above =
    s * (0.16666666666666666 + s * (-0.3255658186224009 + s * (0.20121253213486293 + s * last)));
  const below =
    -2.403394911734414 +
    s * (2.0209457602335057 + s * (-0.6882839716054533 + s * 0.07703815055590194));
  return above / (1 + s * below);
}

/** π/2 − asin x near 0, and 2·asin √((1 − |x|)/2) from the nearer end elsewhere. */
export function acos(x: number): number {
  const halfPiTail = 6.123233995736766e-17;
  if (x === 1) return 0;
  if (Math.abs(x) < 0.5) return Math.PI / 2 - (x - (halfPiTail - x * arcsineExcess(x * x)));
  const s = (1 - Math.abs(x)) * 0.5;
  const root = Math.sqrt(s);
  const excess = arcsineExcess(s) * root;
  if (x < 0) return Math.PI - 2 * (root + (excess - halfPiTail));
  const rootHead = head(root);
  return 2 * (rootHead + (excess + (s - rootHead * rootHead) / (root + rootHead)));
}

/** √(x² + y²), without overflow or underflow on the way. */
export function hypot(x: number, y: number): number {
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
  const larger = Math.max(Math.abs(x), Math.abs(y));
  return larger === 0 ? 0 : Math.sqrt((x / larger) ** 2 + (y / larger) ** 2) * larger;
}
