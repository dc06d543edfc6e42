// Pointing error. A Gaussian beam whose centre wanders gives the gain h = u^(1/ratio), with u uniform.
// `ratio` is (beam radius / 2σ)², where σ is the wander along each axis. The mean is ratio/(ratio + 1).
/** @type {import('ocdma-sim').Plugin} */
export default {
  fadings: {
    pointing: {
      prepare({ params }) {
        return (random) => random.uniform() ** (1 / params.ratio);
      },
    },
  },
};
