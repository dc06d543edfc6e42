# Spectral-amplitude codes against received power. Thermal noise sets each slope, and the light's own
# intensity noise, which grows with the signal, sets a floor.
codes:
  - { family: sac-hadamard, bins: 128 }
  - { family: sac-mqc, weight: 12 }
  - { family: sac-md, weight: 4 }
users: 30
offsets: synchronous
noise: { powerDbm: { from: -30, to: 0, step: 2 }, bitRate: 622e6 }
