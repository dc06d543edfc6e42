# The classic codes against the paper's, all of weight 7 and with 47 to 49 chips in a bit, so at
# nearly one chip rate. A curve ends where its code runs out of words.
codes:
  - { family: [prime, quadratic-congruence, prime-hop], weight: 7 }
  - { family: P1, wavelengths: 7, slots: 47, kappa: 1 }
  - { family: R1, wavelengths: 7, slots: 48, kappa: 2 }
users: [4, 5, 6, 7, 10, 14, 20, 28, 42, 47, 64]
offsets: chip-synchronous
