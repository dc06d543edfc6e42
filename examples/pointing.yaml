# ocdma run examples/pointing.yaml --plugin examples/pointing.js
codes:
  - { family: P1, wavelengths: 9, slots: 53, kappa: 1 }
users: 4
offsets: chip-synchronous
noise: { powerDbm: { from: -26, to: -14, step: 4 }, bitRate: 1e9 }
fading: [null, { name: pointing, ratio: [4, 8] }]
threshold: 6
stop: { precision: 0.2, below: 1e-15 }
