# A large family has room to choose: the codewords that disturb each other least, against a draw.
codes:
  - { family: P1, wavelengths: 13, slots: 31, kappa: 3 }
  - { family: P5, wavelengths: 27, slots: 13, kappa: 3 }
users: [15, 18, 22, 26, 31, 36, 42]
assignment: [random, least-interference]
