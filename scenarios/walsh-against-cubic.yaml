# Walsh sequences do not interfere at all while the users keep in step. Cubic sequences never get
# that good, but care little about timing. The curves cross where each user's clock strays by about
# half a chip.
codes:
  - { family: walsh, modes: 64 }
  - { family: cubic, modes: 67 }
users: 6
offsets: { jitter: [0, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2] }
stop: { precision: 0.05 }
