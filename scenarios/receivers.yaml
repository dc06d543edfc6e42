# What a limiter buys, with little noise and with more.
codes:
  - { family: P1, wavelengths: 11, slots: 37, kappa: 2 }
users: [10, 14, 20, 28, 38, 50, 64]
offsets: chip-synchronous
receiver: [correlator, hard-limiter, and]
noise: { sigma: [0.05, 0.12] }
