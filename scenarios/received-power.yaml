# Error rate against received power. Each curve falls to the floor that interference sets.
codes:
  - { family: P1, wavelengths: 13, slots: 61, kappa: 2 }
users: [14, 20, 32]
noise: { powerDbm: { from: -34, to: -6, step: 2 }, bitRate: 1e9 }
threshold: optimal
