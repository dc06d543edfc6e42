# What a limiter buys. The `and` receiver has a noisy detector in every cell, so noise sets it a
# higher floor; without noise it errs exactly as the limiter does.
codes:
  - { family: P1, wavelengths: 11, slots: 37, kappa: 2 }
users: [10, 14, 20, 28, 38, 50, 64]
offsets: chip-synchronous
receiver: [correlator, hard-limiter, and]
noise: { sigma: 0.09 }
threshold: optimal
