import { decisionOf } from '../../src/channel/decision/decision.js';
import { TICKS_PER_CHIP, toTicks } from '../../src/channel/path/delays.js';
import { frameChips, keyingOf } from '../../src/channel/keying/keying.js';
import { observe } from '../../src/channel/kinds.js';
import { lightOf } from '../../src/channel/keying/light.js';
import { powerOf, receiversOf, userCount } from '../../src/channel/users.js';
import { Random } from '../../src/math/random.js';
import { range, sum } from '../../src/math/sequences.js';

const mean = (values) => sum(values) / values.length;

/** Each receiver's bit error rate from the plain model, over every delay, swap and symbol of every user. */
export function bruteForceByUser(link) {
  const { offsets, activity = 1 } = link;
  const symbols = range(keyingOf(link).symbols);
  const decision = decisionOf(link);
  const random = new Random('unused');
  const known = new Map();
  const errorChance = (reading, bit) => {
    const key = `${reading.levels} ${bit}`;
    if (!known.has(key)) known.set(key, decision.errorChances(reading, bit).bit);
    return known.get(key);
  };
  const rateAt = (user, [other, ...rest], interferers) => {
    if (other === undefined) {
      const wrong = (bit) => errorChance(observe(link, { user, bit, interferers }, random), bit);
      return mean(symbols.map(wrong));
    }
    const delays =
      typeof offsets === 'object'
        ? [toTicks(offsets.fixed[other]) - toTicks(offsets.fixed[user])]
        : range(offsets === 'synchronous' ? 1 : frameChips(link)).map((n) => n * TICKS_PER_CHIP);
    const rates = delays.flatMap((delay) =>
      range(link.code.polarizations * symbols.length ** 2).map((draw) => {
        const digit = (place) => Math.floor(draw / symbols.length ** place) % symbols.length;
        const sender = {
          user: other,
          delay,
          swapped: digit(2) === 1,
          power: powerOf(link, other),
          symbolIn: (frame) => digit(frame + 1),
        };
        return rateAt(user, rest, [...interferers, ...lightOf(link, sender)]);
      }),
    );
    const idle = activity < 1 ? rateAt(user, rest, interferers) : 0;
    return activity * mean(rates) + (1 - activity) * idle;
  };
  return receiversOf(link).map((user) =>
    rateAt(user, range(userCount(link)).toSpliced(user, 1), []),
  );
}

export const bruteForce = (link) => mean(bruteForceByUser(link));
