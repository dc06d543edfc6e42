# Spectral-amplitude codes under load. Hadamard and MQC have about 130 bins, and MD takes 4 for each
# user. The textbook formula has every user sending a 1, and so overstates the intensity noise.
codes:
  - { family: sac-hadamard, bins: 128 }
  - { family: sac-mqc, weight: 12 }
  - { family: sac-md, weight: 4 }
users: [10, 14, 20, 30, 40, 50, 60, 80, 100, 120]
offsets: synchronous
noise: { powerDbm: -5, bitRate: 622e6 }
