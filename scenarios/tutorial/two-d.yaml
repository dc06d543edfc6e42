codes:
  - { family: searched, slots: 1000, weight: 5, kappa: 1, label: '1-D, 1000 slots' }
  - { family: P1, wavelengths: 11, slots: 89, kappa: 1, label: '2-D, 11 × 89' }
users: [16, 20, 25, 30, 35, 40]
