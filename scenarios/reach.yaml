# How far standard fibre carries a wavelength-time code, with and without compensation.
codes:
  - { family: P1, wavelengths: 11, slots: 61, kappa: 1 }
users: 4
offsets: chip-synchronous
threshold: optimal
noise: { bitRate: [5e7, 1e8, 2e8, 5e8, 1e9, 1.5e9] }
fibre: { launchDbm: 0, ports: 32, compensation: [0, 0.9, 0.99, 1] }
solve: { for: fibre.lengthKm, ber: 1e-9, from: 0.01, to: 200 }
