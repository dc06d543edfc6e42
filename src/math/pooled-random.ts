// For loops whose time goes on their random numbers. The streams differ from `Random`'s.
import { log } from './portable.js';
import { Random } from './random.js';

const POOL = 512;
const PARTS = 256;
/** The middles of equal parts of [1, 2), as their inverses and their logarithms. */
const INVERSES = Float64Array.from({ length: PARTS }, (_, part) => 1 / (1 + (part + 0.5) / PARTS));
const LOGS = INVERSES.map((inverse) => -log(inverse));

/** Draws in bulk. A call is then so short that V8 inlines it, and need not box its result. */
export class PooledRandom extends Random {
  private readonly uniforms = new Float64Array(POOL);
  private readonly exponentials = new Float64Array(POOL);
  private uniformsLeft = 0;
  private exponentialsLeft = 0;

  constructor(source: Random) {
    super(source.uint32(), source.uint32(), source.uint32(), source.uint32());
  }

  override uniform(): number {
    if (this.uniformsLeft === 0) this.fillUniforms();
    return this.uniforms[--this.uniformsLeft];
  }

  override exponential(): number {
    if (this.exponentialsLeft === 0) this.fillExponentials();
    return this.exponentials[--this.exponentialsLeft];
  }

  private fillUniforms(): void {
    for (let index = 0; index < POOL; index++) this.uniforms[index] = super.uniform();
    this.uniformsLeft = POOL;
  }

  /** −ln u = k·ln 2 − ln c − ln(1 + x), with u = 2⁻ᵏ·c·(1 + x), c a part's middle and |x| < 2⁻⁹. */
  private fillExponentials(): void {
    for (let index = 0; index < POOL; index++) {
      let halvings = 1;
      let word = this.uint32();
      for (; word === 0; word = this.uint32()) halvings += 32;
      halvings += Math.clz32(word);
      const fraction = this.uint32();
      const part = fraction >>> 24;
      const x = (1 + (fraction + 0.5) / 2 ** 32) * INVERSES[part] - 1;
      const rest = x * (1 - x * (1 / 2 - x * (1 / 3 - x / 4)));
      this.exponentials[index] = halvings * Math.LN2 - LOGS[part] - rest;
    }
    this.exponentialsLeft = POOL;
  }
}
