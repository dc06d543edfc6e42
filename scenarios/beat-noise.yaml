# What beat noise costs. Pulses from separate lasers interfere in a cell, so a 1 can fade.
codes:
  - { family: P1, wavelengths: 11, slots: 211, kappa: 1 }
users: [6, 9, 13, 19, 28, 42, 64, 96]
offsets: chip-synchronous
receiver: [correlator, hard-limiter]
beatNoise: [false, true]
threshold: optimal
stop: { precision: 0.15, below: 1e-13 }
