# Two families on one grid. P1 lights all 7 wavelengths; CP1 lights 5, and so has less margin.
codes:
  - { family: P1, wavelengths: 7, slots: 13, kappa: 2 }
  - { family: CP1, wavelengths: 7, slots: 13, weight: 5, kappa: 2 }
users: 32
traffic:
  access: slotted-aloha
  load: { from: 2, to: 24, step: 2 }
  packetBits: 256
stop: { packets: 5e4 }
