# What a limiter buys, without noise and with it.
codes:
  - { family: P1, wavelengths: 11, slots: 37, kappa: 2 }
users: { from: 10, to: 60, step: 10 }
offsets: chip-synchronous
receiver: [correlator, hard-limiter, and]
noise: [null, { sigma: 0.08 }]
