// Interference cancellation for synchronous users. Word (group, place) of this prime code meets each
// word of another group once, and none of its own group. The last place of each group is never sent,
// so a receiver sees on it just the interference that it sees on its own word.
const wordOf = (p, group, place) =>
  Array.from({ length: p }, (_, block) => [0, block * p + ((group * block + place) % p)]);

/** @type {import('ocdma-sim').Plugin} */
export default {
  families: {
    'spare-prime': {
      prepare: ({ params: { weight: p } }) => ({
        wavelengths: 1,
        slots: p * p,
        codewords: Array.from({ length: p * (p - 1) }, (_, n) =>
          wordOf(p, n % p, Math.floor(n / p)),
        ),
      }),
    },
  },
  receivers: {
    canceller: {
      prepare({ word }) {
        const p = word.length;
        const group = (word[1][1] - word[0][1]) % p;
        return {
          cells: [...word, ...wordOf(p, group, p - 1)],
          combine: (intensities) =>
            intensities.reduce((y, x, cell) => (cell < p ? y + x : y - x), 0),
        };
      },
    },
  },
};
