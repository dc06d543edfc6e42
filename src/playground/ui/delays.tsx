// Two ways to move a user in time: by its pulses, and by a slider that the keyboard can work.
import type { VNode } from 'preact';
import { mod } from '../../math/integers.js';
import type { Probe } from '../address.js';
import type { Handles } from '../scope.js';
import { labelAt } from './chart.js';

export type MoveUser = (user: number, delay: number) => void;

const MOST_SLIDERS = 64;
const OPEN_SLIDERS = 12;

/** Quarters of a chip meet whole chips exactly, where pulses hit fully. A short bit needs finer steps. */
function stepOf({ chipsPerBit }: Handles): number {
  return chipsPerBit < 8 ? 1 / 32 : 1 / 4;
}

/** Follows the pointer from a press on another user's light. `width` is the panel's, in pixels. */
export function dragDelay(
  press: PointerEvent,
  handles: Handles,
  width: number,
  onMove: MoveUser,
): void {
  const held = handles.users.find(({ user }) => labelAt(press) === `User ${user}`);
  if (held === undefined) return;
  press.preventDefault();
  // The pulse itself is replaced at each step, so the plot around it holds the pointer.
  const plot = press.currentTarget as HTMLElement;
  const step = stepOf(handles);
  const drag = new AbortController();
  const follow = ({ clientX }: PointerEvent): void => {
    const delay = held.delay + ((clientX - press.clientX) / width) * handles.chipsShown;
    onMove(held.user, mod(step * Math.round(delay / step), handles.chipsPerBit));
  };
  plot.setPointerCapture(press.pointerId);
  plot.addEventListener('pointermove', follow, drag);
  plot.addEventListener('lostpointercapture', () => drag.abort(), drag);
}

interface Props {
  readonly handles: Handles;
  readonly delays: Probe['delays'];
  readonly onMove: MoveUser;
  readonly onReset: () => void;
}

export function DelaySliders({ handles, delays, onMove, onReset }: Props): VNode | null {
  const { users, chipsPerBit, unit } = handles;
  const step = stepOf(handles);
  if (users.length === 0) return null;
  return (
    <details class="delays" open={users.length <= OPEN_SLIDERS}>
      <summary>Delays, in {unit}: drag a user's light, or its slider</summary>
      <div class="sliders">
        {users.slice(0, MOST_SLIDERS).map(({ user, delay: drawn, colour }) => {
          const delay = delays[user] ?? drawn;
          return (
            <label key={user}>
              <span>User {user}</span>
              <input
                type="range"
                aria-label={`Delay of user ${user}`}
                min={0}
                max={chipsPerBit - step}
                step={step}
                value={delay}
                style={{ color: colour }}
                onInput={({ currentTarget }) => onMove(user, Number(currentTarget.value))}
              />
              <span class="number">{delay.toFixed(2)}</span>
            </label>
          );
        })}
        <button
          type="button"
          class="quiet"
          disabled={Object.keys(delays).length === 0}
          onClick={onReset}
        >
          Reset delays
        </button>
      </div>
    </details>
  );
}
