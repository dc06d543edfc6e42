# The power that gives 10⁻⁹ with a PIN diode, an avalanche diode, a preamplifier and a perfect counter.
codes:
  - { family: P1, wavelengths: 11, slots: 101, kappa: 1 }
users: [1, 4, 8, 12, 16, 20, 24]
offsets: chip-synchronous
threshold: optimal
noise:
  - { bitRate: 1e9 }
  - { bitRate: 1e9, gain: 20, ionizationRatio: 0.4 }
  - { bitRate: 1e9, amplifier: { gainDb: 30, noiseFigureDb: 5, bandwidthGHz: 125 } }
  - { bitRate: 1e9, counter: { background: 0 } }
solve: { for: noise.powerDbm, ber: 1e-9, from: -55, to: 0 }
