# How far a beam carries in clear air, haze and fog, through weak turbulence that all users share.
codes:
  - { family: P1, wavelengths: 11, slots: 101, kappa: 1 }
users: [2, 4, 8, 12, 16, 20]
offsets: chip-synchronous
threshold: optimal
noise: { bitRate: 1e8 }
freeSpace: { launchDbm: 20, visibilityKm: [23, 2, 0.5], cn2: 1e-15 }
fading: { shared: true }
solve: { for: freeSpace.lengthKm, ber: 1e-9, from: 0.05, to: 20 }
