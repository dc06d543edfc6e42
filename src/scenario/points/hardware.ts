// What a fibre and free space have in common: each sets the received power, through a star.
import { InputError } from '../../errors.js';
import { log10 } from '../../math/portable.js';
import { airLoss, spreadingLossDb } from '../keys/free-space.js';
import { isPowered } from '../keys/noise.js';
import type { Obstacle, PointSettings } from '../point.js';
import { PHOTODIODE } from '../keys/detector-quantities.js';
import { QUANTITIES } from '../keys/quantities.js';
import { expand } from '../keys/sweep.js';

/** Refuses what a fibre or free space lacks, and what it sets itself. */
export function checkBesideHardware(
  scenario: Partial<Record<'noise' | 'skew' | 'fibre' | 'freeSpace', unknown>>,
): void {
  const refuse = (key: string, problem: string): never => {
    throw new InputError(problem, { key });
  };
  const { noise, skew, fibre, freeSpace } = scenario;
  if (fibre && freeSpace)
    refuse(
      'freeSpace',
      'fibre and freeSpace both set the received power. Keep one, or put them in two scenarios.',
    );
  if (!fibre && !freeSpace) return;
  const [key, the, a] = fibre
    ? ['fibre', 'the fibre', 'a fibre']
    : ['freeSpace', 'freeSpace', 'freeSpace'];
  for (const one of expand(noise as Partial<Record<string, unknown>> | null, 'noise')) {
    if (one?.photons !== undefined)
      refuse(
        'noise.photons',
        `${the} sets the received power, and so the photons. Write noise: { bitRate: 1e9, counter: { background: 0 } }.`,
      );
    if ((one?.bitRate ?? one?.chipRate) === undefined)
      refuse(
        'noise',
        `${a} needs a photodiode. Give one with its bit rate, such as noise: { bitRate: 1e9 }.`,
      );
    const power = ['powerDbm', 'averageDbm'].find((name) => one?.[name] !== undefined);
    if (power)
      refuse(`noise.${power}`, `${the} sets the received power. Use ${key}.launchDbm instead.`);
  }
  if (fibre && skew !== undefined)
    refuse('skew', 'the fibre sets the skew. Use fibre.dispersion or fibre.compensation instead.');
}

/** Each loss in dB, from the launch to the receiver. */
export function lossesOf(
  { fibre, freeSpace, users }: PointSettings,
  wavelengthNm: number,
): Record<string, number> {
  const { lengthKm, ports = users, insertionLossDb } = (fibre ?? freeSpace)!;
  return {
    ...(fibre && { fibre: fibre.lossDbPerKm * lengthKm }),
    ...(freeSpace && {
      'beam spreading': spreadingLossDb(freeSpace),
      air: airLoss(freeSpace, wavelengthNm) * lengthKm,
    }),
    star: 10 * log10(ports),
    insertion: insertionLossDb,
  };
}

/** Why what the settings come to cannot be simulated. */
export function hardwareObstacle({
  fibre,
  freeSpace,
  users,
  noise,
  derived,
  skew = 0,
}: PointSettings): Obstacle | null {
  if (!isPowered(noise)) return null;
  const key = fibre ? 'fibre' : freeSpace ? 'freeSpace' : 'noise';
  const { ports = users } = fibre ?? freeSpace ?? {};
  const [[least, most], mostSkew] = [PHOTODIODE.powerDbm.range, QUANTITIES.skew.range![1]];
  const problems: [isSo: boolean, key: string, reason: string][] = [
    [
      users > ports,
      `${key}.ports`,
      `the star has only ${ports} ports. Give one for each user, or leave ports out.`,
    ],
    [
      noise.powerDbm < least,
      key,
      `less than ${least} dBm arrives. ${key === 'noise' ? 'Raise averageDbm' : `Shorten the ${fibre ? 'fibre' : 'link'}, or launch more power`}.`,
    ],
    [noise.powerDbm > most, key, `a pulse would pass ${most} dBm. Lower averageDbm.`],
    [
      Math.abs(skew) > mostSkew,
      key,
      `the skew passes ${mostSkew} chips. Shorten the fibre, or compensate it.`,
    ],
    [
      noise.chipRate !== undefined && derived?.chipRate === null,
      'noise.chipRate',
      'a spectral-amplitude code has no chips. Give bitRate instead.',
    ],
    [
      noise.bitRate < 1,
      'noise.chipRate',
      'this is under a bit a second. Give the chip rate in chip/s.',
    ],
  ];
  const found = problems.find(([isSo]) => isSo);
  return found ? { key: found[1], reason: found[2] } : null;
}
