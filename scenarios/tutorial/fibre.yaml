codes:
  - { family: P1, wavelengths: 11, slots: 89, kappa: 1 }
users: 16
noise: { bitRate: 1e9 }
fibre: { lengthKm: [0.02, 0.05, 0.1, 0.2], launchDbm: 0, ports: 32 }
threshold: optimal
