codes:
  - { family: P1, wavelengths: 11, slots: 89, kappa: 1 }
users: [16, 32]
noise: { powerDbm: { from: -30, to: -9, step: 3 }, bitRate: 1e9 }
threshold: optimal
