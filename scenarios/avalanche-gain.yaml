# Gain lifts the signal over the thermal noise, until its own excess noise takes over.
codes:
  - { family: P1, wavelengths: 11, slots: 101, kappa: 1 }
users: 4
offsets: chip-synchronous
threshold: optimal
noise: { bitRate: 1e9, gain: [1, 2, 4, 8, 12, 16, 24, 32, 64, 128], ionizationRatio: [0.02, 0.4] }
solve: { for: noise.powerDbm, ber: 1e-9, from: -50, to: -10 }
