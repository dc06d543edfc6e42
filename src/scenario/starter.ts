/** What `ocdma init` writes. */
export const STARTER_SCENARIO = `# Run this with: ocdma run FILE
# Only codes and users are required. A list or a range in place of one value sweeps it.

seed: 1

codes: # "ocdma codes list --wavelengths 7 --slots 13" shows what else fits
  - { family: P1, wavelengths: 7, slots: 13, kappa: [1, 2] }
  # - { family: cubic, modes: 127 }
  # - { file: my-code.json }

users: { from: 7, to: 13, step: 2 }

assignment: random # random | first | least-interference | { codewords: [0, 5, 9] }
offsets: asynchronous # chip-synchronous | synchronous | { jitter: 0.2 } | { fixed: [0, 1.5] }
receiver: correlator # hard-limiter | and
threshold: optimal # nominal, the default, which suits only an ideal link | a number

# noise: { sigma: 0.3 } # or a photodiode: { powerDbm: -25, bitRate: 1e9 }
# beatNoise: true
# powerSpreadDb: 3
# extinctionDb: 20

method: auto # plain | importance | splitting | theory

# Unless you say otherwise, a point stops at ±5% or 1e8 trials; with traffic, at 1e5 packets.
# stop: { precision: 0.01, maxTrials: 1e9, below: 1e-15 } # or { trials: 1e6 }, or { errors: 100 }

# Packets on a network, in place of independent trials:
# traffic: { access: slotted-aloha, load: [2, 4, 6], packetBits: 256 }
`;
