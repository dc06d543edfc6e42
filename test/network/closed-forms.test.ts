import { describe, expect, test } from 'vitest';
import { ThresholdDecision } from '../../src/channel/decision/threshold.js';
import { observe } from '../../src/channel/kinds.js';
import { drawTrial } from '../../src/channel/trial.js';
import { construct } from '../../src/codes/catalogue.js';
import { sizeOf } from '../../src/codes/kinds.js';
import { gaussianTail } from '../../src/math/gaussian.js';
import { Random } from '../../src/math/random.js';
import { take } from '../../src/math/sequences.js';
import { fixture, linkOf, p1Code } from '../support/links.js';
import { expectRelative, expectWithinStandardErrors } from '../support/statistics.js';
import {
  clearLink,
  collidingLink,
  expectMeets,
  randomPhaseCode,
  simulate,
  standardErrorOf,
} from './support.js';

describe('slotted P1 with κ = 1', () => {
  const link = linkOf(p1Code(5, 13, 1, 13), { offsets: 'chip-synchronous' });

  test.each(fixture('network.json').cases)('meets the reference at load $load', (reference) => {
    const result = simulate(link, { load: reference.load });
    expectMeets(result.packetErrorRate, reference.packetErrorRate);
    expectMeets(result.throughput, reference.throughput);
    if (reference.load === 8) expect(result.textbook.packetErrorRate).toBeCloseTo(0.5, 1);
  });
});

describe('when any overlap destroys a packet', () => {
  const users = 5;

  test.each([0.5, 1.5])('slotted load %s gives the throughput of slotted ALOHA', (load) => {
    const { throughput } = simulate(collidingLink(users), { load, packetBits: 64 });
    expectMeets(throughput, load * (1 - load / users) ** (users - 1));
  });

  test.each([0.3, 0.8])('unslotted load %s gives the throughput of pure ALOHA', (load) => {
    const { throughput } = simulate(collidingLink(users), {
      access: 'aloha',
      load,
      packetBits: 512,
    });
    // Each bit of overlap is harmless 3 times in 4, which spares 3.5 bits at each end on average.
    const rho = load / users;
    const spared = Math.exp((rho * 7) / 512);
    expectMeets(throughput, load * ((1 - rho) * Math.exp(-rho) * spared) ** (users - 1));
  });

  test('load sensing with a limit of 1 lets no packet fail', () => {
    const result = simulate(collidingLink(users), { access: 'load-sensing', limit: 1, load: 0.5 });
    expect([result.transmissions.failed, result.senders.max, result.unstable]).toEqual([
      0,
      1,
      false,
    ]);
    expectMeets(result.throughput, 0.5);
  });

  test('load sensing with an instant back-off is one M/D/1 queue for all users', () => {
    const setting = { access: 'load-sensing', limit: 1, load: 0.6, backoff: 1e-6 };
    expectMeets(simulate(clearLink(users), setting).delay, 1 + 0.6 / (2 * 0.4));
  });
});

describe('each user’s queue', () => {
  test.each([0.3, 0.9])('is M/D/1 under aloha at ρ = %s', (rho) => {
    const result = simulate(clearLink(4), { access: 'aloha', load: 4 * rho }, 20);
    expectMeets(result.delay, 1 + rho / (2 * (1 - rho)));
    expectRelative(result.senders.mean, 4 * rho, 0.02);
  });

  test('has Erlang’s waiting times as its percentiles', () => {
    // Up to one packet time, P(wait ≤ t) = (1 − ρ)·e^(ρt).
    const { p50, p90 } = simulate(clearLink(4), { access: 'aloha', load: 1.2 }).delayPercentiles;
    expect(p50).toBe(1);
    expectRelative(p90, 1 + Math.log(0.9 / 0.7) / 0.3, 0.015);
  });

  test('waits half a slot more with slots, and ends within the guard bit', () => {
    const { delay } = simulate(clearLink(4), { load: 2, packetBits: 4 });
    expectMeets(delay, 0.5 + 0.5 / (2 * 0.5) + 4.5 / 5);
  });

  test.each([0.5, 20, 5000])('drops ρ/(1 + ρ) with no waiting room, at ρ = %s', (rho) => {
    const result = simulate(clearLink(4), { access: 'aloha', load: 4 * rho, queueLimit: 1 });
    expectMeets(result.dropRate, rho / (1 + rho));
    expectMeets(result.throughput, (4 * rho) / (1 + rho));
    expect(result.delay.estimate).toBeCloseTo(1, 9);
  });

  test('is M/G/1 when noise forces retries after exponential back-offs', () => {
    const [load, backoff] = [0.2, 1.5];
    const link = clearLink(1, { noise: { sigma: 0.3 } });
    const result = simulate(link, { access: 'aloha', load, packetBits: 8, retries: 1, backoff });
    const fails = 1 - (1 - gaussianTail(0.5 / 0.3)) ** 8;
    const service = 1 + fails * (1 + backoff);
    const square = 1 - fails + fails * (4 + 4 * backoff + 2 * backoff ** 2);
    expectMeets(result.packetErrorRate, fails);
    expectMeets(result.throughput, load * (1 - fails ** 2));
    expectMeets(result.delay, service + (load * square) / (2 * (1 - load * service)));
  });
});

test('where bits do fail independently, correctable bits and the textbook follow the binomial', () => {
  const link = clearLink(2, { noise: { sigma: 0.25 } });
  const result = simulate(link, { access: 'saturated', packetBits: 40, correctable: 1 });
  const wrong = gaussianTail(2);
  const fails = 1 - (1 - wrong) ** 40 - 40 * wrong * (1 - wrong) ** 39;
  expectMeets(result.ber, wrong);
  expectMeets(result.packetErrorRate, fails);
  expectRelative(result.textbook.packetErrorRate, fails, 1e-9);
});

describe('saturated has the error rate of independent trials', () => {
  const flat = p1Code(3, 7, 2, 7);
  const folded = construct('R1', { wavelengths: 3, slots: 3, kappa: 2, polarizations: 2 });
  const solid = { kind: 'pulse', ...folded.grid, codewords: take(folded.draw(new Random(3)), 4) };
  const phase = randomPhaseCode(15, 4);
  const cases = {
    'a 2-D code': linkOf(flat),
    'a 3-D code': linkOf(solid, { offsets: 'chip-synchronous' }),
    'jitter and a limiter': linkOf(p1Code(2, 5, 1, 5), {
      offsets: { jitter: 2 },
      receiver: 'hard-limiter',
      threshold: 1.5,
    }),
    'unequal powers and finite extinction': linkOf(flat, { powerSpreadDb: 6, extinctionDb: 12 }),
    'beat noise at an AND gate': linkOf(p1Code(2, 5, 1, 3), { beatNoise: true, receiver: 'and' }),
    'a phase code': linkOf(phase),
    'a phase code on one laser': linkOf(phase, {
      carrier: { ratio: 40.3 },
      offsets: { jitter: 3 },
    }),
  };

  test.each(Object.entries(cases))('for %s', (_, link) => {
    const random = new Random('trials');
    const detector = new ThresholdDecision(link);
    const trials = 60_000;
    let errors = 0;
    for (let index = 0; index < trials; index++) {
      const trial = drawTrial(link, index % sizeOf(link.code), random);
      if (detector.decide(observe(link, trial, random).levels, random) !== trial.bit) errors++;
    }
    const { ber } = simulate(link, { access: 'saturated', packetBits: 128 }, 5);
    // The end bits of a packet meet less light, and may at best never fail.
    const rate = (errors / trials) * (1 - 1 / 128);
    expect(errors).toBeGreaterThan(500);
    const standardError = Math.hypot(standardErrorOf(ber), Math.sqrt(errors) / trials);
    expectWithinStandardErrors(ber.estimate, rate, standardError);
  });
});
