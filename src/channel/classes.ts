// A network of several classes of user is, to the receivers of each, an ordinary link.
import { pow } from '../math/portable.js';
import { isPhotodiode, type Link, type Noise, type UserClass } from './link.js';
import { userCount } from './users.js';

/** A class's pulse, in units of a 0 dB one. */
export function classPower({ powerDb }: Pick<UserClass, 'powerDb'>): number {
  return pow(10, powerDb / 10);
}

/** One link for each class, or the link itself where it has none. */
export function classLinks(link: Link): Link[] {
  const { classes, ...shared } = link;
  return classes?.map((watched) => watching(shared, classes, watched)) ?? [link];
}

/**
 * The link as one class's receivers see it. Its levels are in units of that class's own pulse, so the
 * limiter clips at 1 and no kind or method needs to know of the class's power.
 */
function watching(link: Link, classes: readonly UserClass[], watched: UserClass): Link {
  const powers = new Array<number>(userCount(link));
  for (const { users, powerDb } of classes) {
    for (const user of users) powers[user] = classPower({ powerDb: powerDb - watched.powerDb });
  }
  return {
    ...link,
    threshold: watched.threshold,
    noise: link.noise && noiseAt(link.noise, watched),
    ...(classes.length > 1 && { receivers: watched.users }),
    ...(powers.some((power) => power !== 1) && { powers }),
  } as Link;
}

function noiseAt(noise: Noise, watched: UserClass): Noise {
  if (isPhotodiode(noise)) return { ...noise, powerDbm: noise.powerDbm + watched.powerDb };
  return 'photons' in noise
    ? { ...noise, photons: noise.photons * classPower(watched) }
    : { sigma: noise.sigma / classPower(watched) };
}

/** The link with each class's threshold set, or its one threshold where it has no classes. */
export function withThresholds(link: Link, thresholds: readonly number[]): Link {
  const classes = link.classes?.map((own, place) => ({ ...own, threshold: thresholds[place] }));
  return { ...link, threshold: thresholds[0], ...(classes && { classes }) };
}
