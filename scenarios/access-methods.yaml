# Three ways to share one fibre. Load sensing trades delay for fewer failures.
codes:
  - { family: P1, wavelengths: 5, slots: 23, kappa: 1 }
users: 23
offsets: chip-synchronous
traffic:
  access: [aloha, slotted-aloha, load-sensing]
  load: { from: 2, to: 20, step: 2 }
  packetBits: 256
  limit: 12 # for load-sensing alone
  retries: 2
  queueLimit: 8
stop: { packets: 5e4 }
