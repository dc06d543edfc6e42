# Code families of weight 13 under load, each with 700 to 1,100 cells to a bit.
# The rare points are found by importance sampling.
codes:
  - { family: P1, wavelengths: 13, slots: 61, kappa: [1, 3] }
  - { family: R1, wavelengths: 13, slots: 65, kappa: 2 }
  - { family: R1, wavelengths: 13, slots: 41, kappa: 2, polarizations: 2 }
  - { family: P5, wavelengths: 53, slots: 13, kappa: 2 }
users: [15, 18, 22, 27, 33, 40, 50, 60, 75]
