# The received power that gives 10⁻⁹ as users join. Past some load no power is enough.
codes:
  - { family: P1, wavelengths: [11, 13, 17], slots: 101, kappa: 1 }
users: [1, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40]
offsets: chip-synchronous
threshold: optimal
noise: { bitRate: 1e9 }
solve: { for: noise.powerDbm, ber: 1e-9, from: -40, to: 0 }
