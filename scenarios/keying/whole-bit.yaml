# These keyings send one bit in the length of a word.
# See figure.yaml, beside this file.
codes:
  - { family: P1, wavelengths: 7, slots: 211, kappa: 1 }
users: [8, 12, 18, 26, 36, 52]
offsets: chip-synchronous
keying: [on-off, { codeShift: 2 }]
noise: { averageDbm: -30, chipRate: 2.12e11 }
threshold: optimal
stop: { precision: 0.2, below: 1e-15 }
