codes:
  - { family: P1, wavelengths: 13, slots: 97, kappa: [1, 2] }
users: [14, 18, 24, 32, 44, 60, 80]
offsets: [asynchronous, chip-synchronous]
