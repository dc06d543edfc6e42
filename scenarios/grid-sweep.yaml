# Wavelengths against slots for 24 users, from exact theory alone.
codes:
  - family: P1
    wavelengths: { from: 5, to: 17, step: 2 }
    slots: [17, 23, 31, 41, 53, 67, 83]
    kappa: 2
users: 24
method: theory
