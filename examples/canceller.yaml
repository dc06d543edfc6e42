# ocdma run examples/canceller.yaml --plugin examples/canceller.js
codes:
  - { family: spare-prime, weight: 7 }
users: [2, 4, 7, 14, 28, 42]
assignment: first
offsets: synchronous
receiver: [correlator, canceller]
noise: { sigma: 0.6 }
threshold: optimal
stop: { precision: 0.2 }
