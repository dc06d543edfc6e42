import { TICKS_PER_CHIP } from '../../channel/path/delays.js';
import { frameChips, keyingOf } from '../../channel/keying/keying.js';
import type { Link } from '../../channel/link.js';
import { lightOf } from '../../channel/keying/light.js';
import { type Sender } from '../../channel/trial.js';
import { wordsOf } from '../../channel/users.js';
import { range } from '../../math/sequences.js';
import { wordLinkOf, type Senders } from './senders.js';
import type { Box, Slice } from './view.js';
import { viewOf } from './views.js';
import type { Decision } from './waveform.js';

export interface Pulse extends Box {
  readonly user: number;
  readonly power: number;
  /** Whether any of it falls in a cell. */
  readonly hits: boolean;
}

/** Every user's light over some frames, as one receiver meets it. */
export interface Grid {
  readonly rows: { readonly title: string; readonly count: number };
  /** The users drawn: the wanted one, and then the others, those who interfere most first. */
  readonly users: readonly number[];
  readonly cells: readonly Box[];
  readonly pulses: readonly Pulse[];
  readonly envelopes: readonly (Slice & { readonly user: number; readonly word: number })[];
}

/** Once a picture holds this many shapes, the users who interfere least are left out of it. */
const MOST_SHAPES = 8000;

export function gridOf(
  link: Link,
  { wanted, others }: Senders,
  frames: number,
  /** The decisions that the picture is about. */
  decisions: readonly Decision[],
): Grid {
  const [view, chips, wordLink] = [viewOf(link), frameChips(link), wordLinkOf(link)];
  const end = frames * chips;
  const ownWords = wordsOf(link, wanted.user);
  const ownCells = ownWords.flatMap((word) => view.cells(wordLink, word));
  const cells = range(frames).flatMap((at) => ownCells.map((cell) => moved(cell, at * chips)));
  const decoder = ownWords[decisions[0].decided % keyingOf(link).words];
  const mai = new Map<number, number>();
  for (const share of decisions.flatMap(({ shares }) => shares))
    mai.set(share.user, (mai.get(share.user) ?? 0) + share.mai);
  const ranked = others.toSorted((a, b) => (mai.get(b.user) ?? 0) - (mai.get(a.user) ?? 0));

  const users: number[] = [];
  const pulses: Pulse[] = [];
  const envelopes: Grid['envelopes'][number][] = [];
  for (const sender of [wanted, ...ranked]) {
    if (pulses.length + envelopes.length > MOST_SHAPES) break;
    const { user } = sender;
    users.push(user);
    lightOf(link, sender).forEach((light, place) => {
      const { boxes, envelope } = view.footprint(wordLink, decoder, light, sender === wanted);
      const framesOf = (from: number, to: number): { start: number; power: number }[] =>
        framesInView(link, sender, from, to, end).map(({ start, powers }) => ({
          start,
          power: powers[place],
        }));
      for (const box of boxes) {
        for (const { start, power } of framesOf(box.from, box.to).filter(
          ({ power }) => power > 0,
        )) {
          const { from, to, bottom, top } = moved(box, start);
          const pulse = { from: Math.max(0, from), to: Math.min(end, to), bottom, top };
          pulses.push({ ...pulse, user, power, hits: cells.some((cell) => overlap(cell, pulse)) });
        }
      }
      for (const { start, power } of framesOf(0, chips)) {
        for (const { time, bottom, top } of envelope) {
          if (start + time < 0 || start + time > end) continue;
          const [middle, half] = [(top + bottom) / 2, (Math.sqrt(power) * (top - bottom)) / 2];
          const slice = { time: start + time, bottom: middle - half, top: middle + half };
          envelopes.push({ ...slice, user, word: light.user });
        }
      }
    });
  }
  return {
    rows: view.rows(wordLink),
    users,
    cells,
    pulses: inLanes(pulses, cells, wanted.user),
    envelopes,
  };
}

/** Pulses that hit one cell would hide each other, so they share out their height. */
function inLanes(pulses: readonly Pulse[], cells: readonly Box[], wanted: number): Pulse[] {
  const crowds = new Map<string, Pulse[]>();
  const crowdOf = new Map<Pulse, Pulse[]>();
  for (const pulse of pulses.filter(({ hits, user }) => hits && user !== wanted)) {
    const place = `${cells.findIndex((cell) => overlap(cell, pulse))} ${pulse.bottom} ${pulse.top}`;
    const crowd = crowds.get(place) ?? [];
    crowd.push(pulse);
    crowds.set(place, crowd);
    crowdOf.set(pulse, crowd);
  }
  return pulses.map((pulse) => {
    const crowd = crowdOf.get(pulse) ?? [pulse];
    const users = [...new Set(crowd.map(({ user }) => user))];
    const height = (pulse.top - pulse.bottom) / users.length;
    const bottom = pulse.bottom + height * users.indexOf(pulse.user);
    return { ...pulse, bottom, top: bottom + height };
  });
}

/** The sender's frames whose stretch `from`…`to` lies partly within 0…`end`, with each word's power. */
function framesInView(
  link: Link,
  sender: Sender,
  from: number,
  to: number,
  end: number,
): { start: number; powers: number[] }[] {
  const [chips, delay] = [frameChips(link), sender.delay / TICKS_PER_CHIP];
  const first = Math.floor((-to - delay) / chips) + 1;
  return range(Math.ceil((end - from - delay) / chips) - first).map((index) => {
    const words = lightOf(link, { ...sender, symbolIn: () => sender.symbolIn(first + index) });
    return { start: delay + (first + index) * chips, powers: words.map((word) => word.laterPower) };
  });
}

function moved(box: Box, chips: number): Box {
  return { ...box, from: box.from + chips, to: box.to + chips };
}

function overlap(a: Box, b: Box): boolean {
  const together = Math.min(a.to, b.to) - Math.max(a.from, b.from);
  return together > 0.5 / TICKS_PER_CHIP && a.bottom < b.top && b.bottom < a.top;
}
