# 16-PPM takes four lengths of a word for each bit.
# See figure.yaml, beside this file.
codes:
  - { family: P1, wavelengths: 7, slots: 53, kappa: 1 }
users: [8, 12, 18, 26]
offsets: chip-synchronous
keying: { ppm: 16 }
noise: { averageDbm: -30, chipRate: 2.12e11 }
stop: { precision: 0.4 }
