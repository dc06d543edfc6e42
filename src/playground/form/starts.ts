// Values that run, for settings whose keys make sense only together. A setting needs no entry:
// without one it starts empty, and says what it needs.
import { isMap } from '../../scenario/reading/forms.js';
import { canShareRule } from '../../scenario/keys/stop.js';
import { quantityAt } from './fields.js';
import { valueAt, valuesOf, withValue, withValues, type Path } from './yaml-edit.js';

export const PHOTODIODE = { powerDbm: -10, bitRate: 1e9 };

/** By key, and then by the name in its menu. A value is known again by its last key. */
export const STARTS: Readonly<Record<string, Readonly<Record<string, object>>>> = {
  offsets: { jitter: { jitter: 0.2 } },
  noise: { Gaussian: { sigma: 0.2 }, photodiode: PHOTODIODE, counting: { photons: 12 } },
  keying: { ppm: { ppm: 4 }, codeShift: { codeShift: 2 } },
  fading: { weak: { rytov: 0.2 } },
  freeSpace: { short: { lengthKm: 1 } },
  correction: { 'Reed–Solomon': { n: 255, k: 239, symbolBits: 8 } },
  fibre: { fibre: { lengthKm: 10 } },
  classes: { two: [{ users: 2, powerDb: 3 }, {}] },
  traffic: { packets: { access: 'slotted-aloha', load: [1, 2, 4, 6, 8], packetBits: 128 } },
  solve: { users: { for: 'users', ber: 1e-9, from: 2, to: 100 } },
};

/** The scenario with a control's value set, and with what hangs on that value kept in step. */
export function withSetting(text: string, path: Path, value: unknown): string {
  const values = valuesOf(text);
  const key = path.join('.');
  if (path[0] === 'stop' && path.length > 1 && value !== undefined) {
    const stop = valueAt(values, ['stop']);
    const kept = Object.entries(isMap(stop) ? stop : {}).filter(([other]) =>
      canShareRule(other, String(path[1])),
    );
    return withValue(text, ['stop'], { ...Object.fromEntries(kept), [path[1]]: value });
  }
  const edited = withValue(text, path, value);
  // Packets and single bits are counted by different rules.
  if (key === 'traffic') return withValue(edited, ['stop'], value ? { packets: 2e4 } : undefined);
  const setsPower = value && (key === 'fibre' || key === 'freeSpace');
  if (setsPower && !valueAt(values, ['noise']))
    return withValue(edited, ['noise'], { bitRate: PHOTODIODE.bitRate });
  if (key !== 'solve.for') return edited;
  const [from, to] = quantityAt(String(value).split('.'))?.range ?? [2, 100];
  return withValues(edited, [
    [['solve', 'from'], from],
    [['solve', 'to'], to],
  ]);
}
