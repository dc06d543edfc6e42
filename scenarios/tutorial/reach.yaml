codes:
  - { family: P1, wavelengths: 11, slots: 89, kappa: 1 }
users: 16
noise: { bitRate: 1e9 }
fibre: { launchDbm: 0, ports: 32, compensation: [0, 0.99, 1] }
threshold: optimal
solve: { for: fibre.lengthKm, ber: 1e-9, from: 0.01, to: 100 }
