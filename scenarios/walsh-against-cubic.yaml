# Walsh sequences do not interfere at all while the users keep in step, but fall behind cubic ones
# once each clock strays by a fifth of a chip. Cubic sequences care little about timing.
codes:
  - { family: walsh, modes: 64 }
  - { family: cubic, modes: 67 }
users: 6
# Spread evenly over each family. The choice matters: Walsh rows 32 apart, like the pair in the
# paper's figure, are the first to interfere, and neighbouring rows bear far more jitter.
assignment: { codewords: [0, 11, 21, 32, 43, 53] }
offsets: { jitter: [0, 0.18, 0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1] }
stop: { precision: 0.05 }
