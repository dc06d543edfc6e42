# Two classes of service. Four gold users keep all 13 pulses; the rest keep 9, at 1 dB less power.
codes:
  - { family: P1, wavelengths: 13, slots: 61, kappa: 1 }
users: [20, 24, 28, 34, 40, 46, 53, 60]
classes:
  - { name: gold, users: 4 }
  - { name: basic, weight: 9, powerDb: -1 }
offsets: chip-synchronous
noise: { powerDbm: -13, bitRate: 1e9 }
threshold: optimal
