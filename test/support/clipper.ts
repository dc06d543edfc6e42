import { SMALL_CODE } from './runs.js';

/** The source of a receiver that clips each cell at `ceiling`, which may be any expression. */
export const clipperPlugin = (ceiling, header = '') => `${header}
export default {
  receivers: {
    clipper: {
      prepare: ({ word, params }) => ({
        cells: word,
        combine: (cells) => cells.reduce((sum, x) => sum + Math.min(x, ${ceiling}), 0),
      }),
    },
  },
};`;

export const CLIPPED = {
  codes: SMALL_CODE,
  users: 12,
  offsets: 'chip-synchronous',
  receiver: 'clipper',
  threshold: 4.5,
  method: 'plain',
  stop: { trials: 2000 },
};
