import type { PointResult } from '../../run/result.js';
import {
  describe,
  evenlyPicked,
  groupsOf,
  offAxes,
  sharedSettings,
  varyingKeys,
  without,
  type Entry,
} from '../sweep/entries.js';
import { leftOutNote } from '../sweep/layout.js';
import { formatNumber } from '../text-table.js';
import { curveChart } from './curves.js';
import type { Figure } from './figure.js';
import { lineReading, type Mark } from './marks.js';
import { rateTitle } from './error-rate.js';

const MOST_PANELS = 6;
/** Users whose rates lie within this factor of one another leave nothing to show. */
const EVEN = 1.01;

/** With repeats, a user has another codeword in each draw, so the first draw is shown. */
function firstDraw(point: PointResult): Pick<PointResult, 'theory' | 'classes' | 'worstUser'> {
  return point.draws?.[0] ?? point;
}

function isUneven({ point }: Entry): boolean {
  const rates = firstDraw(point).theory.exactByUser;
  return rates ? Math.max(...rates) > EVEN * Math.min(...rates) : false;
}

function userMarks({ point }: Entry, panel: string): Mark[] {
  const { theory, classes } = firstDraw(point);
  const rates = theory.exactByUser ?? [];
  const users = rates.map((rate, user): Mark => {
    const series = classes?.find(({ members }) => members.includes(user))?.name ?? 'each user';
    const text = `user ${user}: ${formatNumber(rate)} (exact theory)`;
    return { panel, series, x: user, kind: rate > 0 ? 'estimate' : 'zero', y: rate, text };
  });
  const mean = [0, rates.length - 1].map((x) => ({
    ...lineReading('formula', theory.exact, 'mean'),
    ...{ panel, series: 'mean of all users', x },
  }));
  return [...users, ...mean];
}

function worstNote(entries: readonly Entry[], names: readonly string[]): string {
  const ratios = entries.map(({ point }) => {
    const { worstUser, theory } = firstDraw(point);
    return (worstUser?.exact ?? 0) / (theory.exact ?? 1);
  });
  const place = ratios.indexOf(Math.max(...ratios));
  const { point } = entries[place];
  const { worstUser } = firstDraw(point);
  if (worstUser === undefined) return '';
  const where = entries.length > 1 ? ` (${names[place]})` : '';
  const holds = `It holds codeword ${worstUser.user} of ${worstUser.codewords}.`;
  const hasOneWord = !(point.keying && 'codeShift' in point.keying);
  return `Worst off is user ${worstUser.user}${where}, at ${formatNumber(ratios[place], ratios[place] < 1.05 ? 3 : 2)} times the mean.${hasOneWord ? ` ${holds}` : ''}`;
}

/** Each user's exact rate, for a few points across the sweep. */
export function userRatesChart(entries: readonly Entry[]): Figure[] {
  const uneven = entries.filter(isUneven).map((entry) => offAxes(entry, []));
  // Each code gets a panel before any gets two.
  const byCode = evenlyPicked(
    groupsOf(uneven, ({ point }) => point.code.label),
    MOST_PANELS,
  );
  const each = Math.floor(MOST_PANELS / byCode.length);
  const shown = byCode.flatMap((own) => (each > 1 ? evenlyPicked(own, each) : own.slice(-1)));
  if (shown.length === 0) return [];
  const keys = varyingKeys(shown);
  const names = shown.map((entry) => describe(entry, keys));
  return [
    curveChart({
      name: 'ber-by-user',
      title: `Each user's ${rateTitle(shown).toLowerCase()}, by exact theory`,
      caption: [
        sharedSettings(shown.map((entry) => without(entry, ['repeats']))),
        worstNote(shown, names),
        shown.some(({ point }) => point.draws) ? 'Shows the first draw of codewords.' : '',
        ...leftOutNote(shown.length, entries.length),
      ],
      key: { zero: 'Grey strip: exactly 0.' },
      marks: shown.flatMap((entry, place) => userMarks(entry, names[place])),
      xTitle: 'User',
      yTitle: rateTitle(shown),
      log: true,
    }),
  ];
}
