import { range } from '../../math/sequences.js';
import type { Subject } from '../../study/inspect/subject.js';
import { viewOf } from '../../study/inspect/views.js';
import type { Decision, Waveform } from '../../study/inspect/waveform.js';
import { COLOURS } from '../charts/theme.js';
import { formatNumber } from '../text-table.js';
import {
  along,
  INK,
  layer,
  levelTitle,
  OWN_COLOUR,
  PAPER,
  pictureOf,
  roomFor,
  thresholdLayers,
  thresholdRows,
  WRONG,
  type Picture,
} from './sheet.js';
import { wrongBitText } from './text.js';

const MOST_NAMED = 16;
/** No blue, which is the wanted user's. They repeat, since many more could not be told apart. */
const OTHER_COLOURS = [
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#8661c5',
  '#8a9a1b',
  '#e5446d',
  '#a0693c',
  '#17b8be',
  '#7f8793',
  '#b03a9c',
  '#5fbf4a',
  '#f4886c',
  '#c9b400',
  '#b79ced',
];

export function userColour(user: number, wanted: number): string {
  if (user === wanted) return COLOURS[0];
  return OTHER_COLOURS[(user > wanted ? user - 1 : user) % OTHER_COLOURS.length];
}

/** Few rows are tall, and many are thin. */
function gridHeight(rows: number): number {
  return Math.max(Math.min(180, 70 * rows), Math.min(280, 24 * rows), Math.min(420, 5 * rows));
}

/** A dot for each correlator's output. A keyed receiver's stand on bars, side by side over the frame. */
function correlatorRows(decision: Decision, start: number, chips: number): object[] {
  const { sent, decided, correlators } = decision;
  const isKeyed = correlators.length > 1;
  const width = chips / correlators.length;
  return correlators.map(({ level, noisyLevel }, word) => {
    const isWrong = sent !== decided && (word === decided || !isKeyed);
    return {
      level,
      noisyLevel,
      time: isKeyed ? start + (word + 0.5) * width : decision.time,
      ...(isKeyed && { from: start + (word + 0.2) * width, to: start + (word + 0.8) * width }),
      colour: isWrong ? WRONG : word === sent || !isKeyed ? COLOURS[0] : '#777777',
      name: `Sent ${sent}, decided ${decided}, ${isKeyed ? `correlator ${word} ` : ''}at a level of ${formatNumber(noisyLevel, 4)}`,
    };
  });
}

export function waveformPicture(subject: Subject, waveform: Waveform, frame = PAPER): Picture {
  const { link } = subject;
  const { user: wanted, users, rows, decisions, chipsPerBit, delays } = waveform;
  const view = viewOf(link);
  const styled = <Row extends { readonly user: number }>(row: Row): Row & object => ({
    ...row,
    colour: userColour(row.user, wanted),
    name: `User ${row.user}`,
  });
  const datasets = {
    bounds: range(decisions.length - 1).map((bit) => ({ time: (bit + 1) * chipsPerBit })),
    // Those that hit are drawn last, and so on top.
    pulses: waveform.pulses
      .toSorted((a, b) => Number(a.hits) - Number(b.hits))
      .map((pulse) => ({
        ...styled(pulse),
        opacity: (pulse.hits ? 0.9 : 0.33) * Math.min(1, Math.sqrt(pulse.power)),
      })),
    envelopes: waveform.envelopes.map(styled),
    shaded:
      waveform.wrongBit === null
        ? []
        : [{ from: waveform.wrongBit * chipsPerBit, to: (waveform.wrongBit + 1) * chipsPerBit }],
    cells: waveform.cells,
    output: waveform.output,
    threshold: thresholdRows(link),
    correlators: decisions.flatMap((one, at) => correlatorRows(one, at * chipsPerBit, chipsPerBit)),
    decisions: decisions.map(({ sent, decided }, at) => ({
      middle: (at + 0.5) * chipsPerBit,
      colour: sent === decided ? COLOURS[0] : WRONG,
      verdict: `${sent} → ${decided}${sent === decided ? '' : ' ✗'}`,
    })),
  };

  const span = [0, decisions.length * chipsPerBit];
  const ticks = {
    grid: false,
    tickMinStep: 1,
    format: 'd',
    tickCount: Math.round(frame.width / 60),
  };
  const across = along(null, span, { ...ticks, labels: false });
  const time = along(`Time (${view.timeUnit})`, span, ticks);
  const row = along(rows.title, [-0.5, rows.count - 0.5], {
    ...ticks,
    tickCount: Math.min(rows.count, 8),
  });
  const outputs = decisions.flatMap(({ correlators }) => correlators);
  const levels = [
    link.threshold,
    ...waveform.output.map(({ level }) => level),
    ...outputs.flatMap(({ level, noisyLevel }) => [level, noisyLevel]),
  ];
  const [least, most] = roomFor(levels);
  const level = along(levelTitle('Output', link), [least, most + 0.14 * (most - least)], {
    tickCount: 4,
  });
  const box = { x: across('from'), x2: { field: 'to' }, y: row('bottom'), y2: { field: 'top' } };
  const named = { color: OWN_COLOUR, description: { field: 'name' } };
  const bound = { type: 'rule', stroke: '#888888', strokeDash: [2, 3], aria: false };
  const grid = [
    layer(
      'shaded',
      { type: 'rect', fill: WRONG, opacity: 0.06, aria: false },
      { x: across('from'), x2: { field: 'to' } },
    ),
    layer('bounds', bound, { x: across('time') }),
    waveform.envelopes.length > 0
      ? layer(
          'envelopes',
          { type: 'area', opacity: 0.85, clip: true },
          {
            x: across('time'),
            y: row('bottom'),
            y2: { field: 'top' },
            detail: { field: 'word' },
            ...named,
          },
        )
      : layer(
          'pulses',
          { type: 'rect' },
          { ...box, ...named, opacity: { field: 'opacity', type: 'quantitative', scale: null } },
        ),
    layer(
      'cells',
      {
        type: 'rect',
        filled: false,
        stroke: INK,
        strokeWidth: Math.min(0.9, 18 / rows.count),
        aria: false,
      },
      box,
    ),
  ];
  const output = [
    layer('bounds', bound, { x: time('time') }),
    link.keying
      ? layer(
          'correlators',
          { type: 'rect', opacity: 0.35, aria: false },
          {
            x: time('from'),
            x2: { field: 'to' },
            y: level('level'),
            y2: { datum: 0 },
            color: OWN_COLOUR,
          },
        )
      : layer(
          'output',
          { type: 'line', stroke: '#444444', strokeWidth: 1.1, aria: false },
          { x: time('time'), y: level('level') },
        ),
    ...thresholdLayers('y', level('level')),
    layer(
      'correlators',
      { type: 'rule', strokeWidth: 1.5, aria: false },
      { x: time('time'), y: level('level'), y2: { field: 'noisyLevel' }, color: OWN_COLOUR },
    ),
    layer(
      'correlators',
      { type: 'circle', size: 70, opacity: 1 },
      { x: time('time'), y: level('noisyLevel'), ...named },
    ),
    layer(
      'decisions',
      { type: 'text', fontWeight: 'bold', fontSize: 12, aria: false },
      { x: time('middle'), y: { value: 11 }, text: { field: 'verdict' }, color: OWN_COLOUR },
    ),
  ];

  const others = users.slice(1, MOST_NAMED).sort((a, b) => a - b);
  const isNoisy = outputs.some(({ level, noisyLevel }) => level !== noisyLevel);
  const idle = subject.settings.users - 1 - delays.length;
  const caption = [
    subject.name,
    `${view.gridKey} Below: ${link.keying ? 'a bar for each correlator, and each symbol' : "the receiver's output, and each bit"} as sent → decided.`,
    link.fading ? `The wanted user's fade is ${formatNumber(decisions[0].trial.fade!)}.` : '',
    idle > 0 ? `${idle} of the other users ${idle > 1 ? 'are' : 'is'} idle.` : '',
    isNoisy ? 'A dot is the decided level, noise included.' : '',
    users.length <= delays.length
      ? `Of the ${delays.length} other users, the ${users.length - 1} who interfere most are drawn.`
      : '',
    waveform.wrongBit === null ? '' : wrongBitText(subject, decisions[waveform.wrongBit]),
  ];
  const legend = [wanted, ...others].map((user) => ({
    name: user === wanted ? `User ${user}, wanted` : `User ${user}`,
    colour: userColour(user, wanted),
  }));
  const panels = [
    {
      height: gridHeight(rows.count),
      layer: grid,
    },
    { height: 140, layer: output },
  ];
  return pictureOf(
    {
      name: 'waveform',
      title: `The light at user ${wanted}'s receiver`,
      caption,
      legend,
      panels,
      datasets,
    },
    frame,
  );
}
