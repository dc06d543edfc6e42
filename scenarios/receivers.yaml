# What a limiter buys. With whole-chip delays and no noise, `and` errs exactly as the limiter does;
# `--set noise.sigma=0.12` parts them, since `and` has a noisy detector in every cell.
codes:
  - { family: P1, wavelengths: 11, slots: 37, kappa: 2 }
users: [10, 14, 20, 28, 38, 50, 64]
offsets: chip-synchronous
receiver: [correlator, hard-limiter, and]
