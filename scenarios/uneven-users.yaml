# The mean hides who errs. With 10 users, a few whose codewords meet twice make most of it.
codes:
  - { family: P1, wavelengths: 11, slots: 37, kappa: 2 }
users: [10, 24]
method: theory
