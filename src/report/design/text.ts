import type { Specification } from '../../study/design/specification.js';
import type { Design } from '../../study/design/design.js';
import { FEWEST_USERS, type RankedCode } from '../../study/design/standings.js';
import { intervalText, limitText } from '../interval-text.js';
import { counted, formatDigits, fittedTable, formatNumber } from '../text-table.js';

const LIMITS_IN_WORDS = {
  ber: 'error rate',
  codewords: 'codewords',
  theory: 'no rate known',
  'user-limit': "simulator's limit",
};
const MOST_NAMED = 3;

export function budgetText({
  wavelengths,
  slots,
  polarizations,
  subscribers,
}: Specification): string {
  return [
    `within ${counted(wavelengths, 'wavelength')} × ${counted(slots, 'slot')}`,
    polarizations === 2 ? ' on 2 polarizations' : '',
    subscribers > 1 ? `, with codewords for at least ${subscribers} users` : '',
  ].join('');
}

export function systemText({ receiver, offsets, assignment, seed, link }: Specification): string {
  if (link) return `on the link of ${link.name}${link.correction ? ', after decoding' : ''}`;
  const drawn = assignment === 'first' ? '' : `, seed ${seed}`;
  return `on an ideal link with no noise: ${receiver} receiver, ${offsets} offsets, ${assignment} assignment${drawn}`;
}

export function targetText({ ber }: Specification): string {
  return ber < 0.01 ? ber.toExponential() : String(ber);
}

function drawCells(draws: RankedCode['otherDraws']): string[] {
  if (draws === null) return ['–', '–'];
  return [`${draws.meeting}/${draws.count} meet`, formatNumber(draws.meanBer)];
}

function table(codes: readonly RankedCode[], width: number): string {
  const drawn = codes.some(({ otherDraws }) => otherDraws !== null);
  const simulated = codes.some(({ interval }) => interval);
  const header = [
    'code',
    'users',
    'error rate',
    ...(simulated ? ['95% interval'] : []),
    'codewords',
    'size/bound',
    'bit/s/Hz',
    'limited by',
  ];
  if (drawn) header.push('other draws', 'their mean');
  const rows = codes.map(
    ({ code, maxUsers, ber, interval, spectralEfficiency, limitedBy, otherDraws }) => [
      code.label,
      `${limitedBy === 'theory' || limitedBy === 'user-limit' ? '≥ ' : ''}${maxUsers}`,
      interval?.high === ber ? `< ${limitText(ber)}` : formatNumber(ber),
      ...(simulated ? [interval ? intervalText(interval.low, interval.high) : 'exact'] : []),
      formatDigits(code.size, { longest: 9, decimals: 2 }),
      code.optimal ? 'optimal' : formatNumber(code.ratio && Math.min(code.ratio, 0.999)),
      formatNumber(spectralEfficiency),
      LIMITS_IN_WORDS[limitedBy],
      ...(drawn ? drawCells(otherDraws) : []),
    ],
  );
  const spare = ['size/bound', 'bit/s/Hz', 'their mean', 'limited by'];
  return fittedTable({ header, rows, spare }, width, '--json');
}

function otherNames(codes: readonly RankedCode[]): string[] {
  const lines = codes
    .filter(({ sameAs }) => sameAs.length > 0)
    .map(({ code, sameAs }) => `  ${[code.label, ...sameAs].join('  =  ')}`);
  return lines.length === 0
    ? []
    : ['', 'Listed once, having the same codewords:', ...new Set(lines)];
}

export function designText(
  { brief, ranking, tradeOff, searched }: Design,
  width = Infinity,
): string {
  return [
    `The most users at an error rate of ${targetText(brief)} or less, ${budgetText(brief)}`,
    `(${systemText(brief)})`,
    brief.link
      ? `An ideal link screened ${counted(searched.codes, 'code')}, and the best ${searched.tried} of differing shapes were tried on this one.${brief.assignment !== 'first' && brief.link.repeats === 1 ? '\nEach has one draw of codewords, which may be lucky. To rank on the mean of several, add --set repeats=5.' : ''}`
      : 'Noise can change the winner. To rank on your own link, give its scenario with --link.',
    '',
    table(ranking, width),
    '',
    `The trade-off: no ${brief.link ? 'ranked ' : ''}code beats one of these on both users and codewords.`,
    '',
    table(tradeOff, width),
    ...otherNames([...ranking, ...tradeOff]),
  ].join('\n');
}

/** The answer where the ranking is empty. */
export function missText({ brief, nearestMiss, searched }: Design): string {
  const budget = budgetText({ ...brief, subscribers: 1 });
  if (searched.tried)
    return `None of the ${searched.tried} codes tried ${budget} carries 2 users at ${targetText(brief)} ${systemText(brief)}. Improve the link or raise the target${brief.link?.threshold === 'nominal' && !brief.link.keying ? ', or use threshold: optimal' : ''}.`;
  if (nearestMiss === null) {
    return `No code of the families searched exists ${budget}. Add wavelengths or slots.`;
  }
  const enough = Math.max(brief.subscribers, FEWEST_USERS);
  const remedy = enough > FEWEST_USERS ? 'Lower the subscribers, or add' : 'Add';
  return `No code ${budget} has ${enough} codewords${JSON.stringify(brief.link?.keying)?.includes('codeShift') ? ' for each symbol' : ''}. The nearest miss is ${nearestMiss.label}, with ${nearestMiss.size}. ${remedy} wavelengths or slots.`;
}

/** What the tables cannot be relied on for. */
export function caveats({ brief, unresolved, notes }: Design): string[] {
  if (unresolved.length === 0) return [...notes];
  const names = unresolved.slice(0, MOST_NAMED).map(({ label }) => label);
  const rest = unresolved.length > MOST_NAMED ? ` and ${unresolved.length - MOST_NAMED} more` : '';
  return [
    `${brief.link ? 'The runs were too short' : 'Exact theory is too costly'} to follow ${names.join(', ')}${rest} to the target, so they may deserve a better place. ${brief.link ? "Raise the cap in the link's stop" : 'Simulate them with --link'}.`,
    ...notes,
  ];
}
