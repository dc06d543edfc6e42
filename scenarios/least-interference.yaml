# A large family has room to choose: the codewords that disturb each other least, against a draw.
codes:
  - { family: P1, wavelengths: 13, slots: 31, kappa: 3 }
  - { family: P5, wavelengths: 27, slots: 13, kappa: 3 }
users: [8, 12, 16, 20, 26, 32, 40]
assignment: [random, least-interference]
