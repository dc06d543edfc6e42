codes:
  - { family: searched, slots: 1000, weight: 5, kappa: 1 }
users: 10
offsets: chip-synchronous
receiver: [correlator, hard-limiter]
