# Two small codes under load, with and
# without a limiter in the receiver.
codes:
  - family: P1
    wavelengths: 7
    slots: 31
    kappa: [1, 2]
users: [9, 11, 14, 18, 23, 30]
offsets: chip-synchronous
receiver: [correlator, hard-limiter]
