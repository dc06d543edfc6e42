# ocdma run examples/double-limiter.yaml --plugin examples/double-limiter.js
codes:
  - { family: P1, wavelengths: 9, slots: 53, kappa: 1 }
users: [10, 12, 16, 22, 30, 40]
offsets: chip-synchronous
receiver: [correlator, hard-limiter, double-limiter]
noise: { sigma: 0.4 }
threshold: optimal
stop: { precision: 0.2 }
