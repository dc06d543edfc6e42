# The phase families under load, each near 127 modes. Every pair of sequences interferes equally on
# average, so the families part only at low rates, where the peaks of |Θ|² decide.
codes:
  - { family: cubic, modes: 127 }
  - { family: chung-kumar, modes: 121 }
  - { family: walsh, modes: 128 }
  - { family: m-sequence, modes: 127 }
  - { family: gold, modes: 127 }
  - { family: random-phase, modes: 127 }
users: [5, 6, 7, 8, 10]
offsets: asynchronous
stop: { precision: 0.05 }
