# 2-PPM and 4-PPM take two lengths of a word for each bit.
# See figure.yaml, beside this file.
codes:
  - { family: P1, wavelengths: 7, slots: 107, kappa: 1 }
users: [8, 12, 18, 26, 36, 52]
offsets: chip-synchronous
keying: { ppm: [2, 4] }
noise: { averageDbm: -30, chipRate: 2.12e11 }
stop: { precision: 0.2, below: 1e-15 }
