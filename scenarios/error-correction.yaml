# What Reed–Solomon coding really buys. Delays last for a whole word, so errors come in bursts,
# and the textbook's formula for independent errors is far too good.
codes:
  - { family: P1, wavelengths: 9, slots: 53, kappa: 1 }
users: { from: 14, to: 50, step: 4 }
offsets: chip-synchronous
correction: { n: 255, k: 239, symbolBits: 8 }
outageBer: 1.8e-4 # the raw rate at which the textbook promises 1e-12
stop: { precision: 0.1 }
