// A double hard limiter. The first clips each cell to one pulse. The second, after the correlator,
// passes light only while every cell is lit.
/** @type {import('ocdma-sim').Plugin} */
export default {
  receivers: {
    'double-limiter': {
      prepare({ word, params }) {
        const level = params.level ?? 1;
        return {
          cells: word,
          combine: (intensities) => (intensities.every((x) => x >= level) ? word.length : 0),
        };
      },
    },
  },
};
