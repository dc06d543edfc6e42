# Five keyings at 1 Gb/s, 212 Gchip/s and one mean power, to within 1%. A longer frame is paid for
# with a shorter word, so they are three runs. Run the three scenarios here, and then:
#   ocdma report scenarios/keying/figure.yaml --out results/keying
x: users
series:
  - { from: ../../results/whole-bit, where: { keying: on-off }, label: On-off }
  - { from: ../../results/half-bit, where: { keying: 2-PPM }, label: 2-PPM }
  - { from: ../../results/half-bit, where: { keying: 4-PPM }, label: 4-PPM }
  - { from: ../../results/quarter-bit, label: 16-PPM }
  - { from: ../../results/whole-bit, where: { keying: 2-code shift }, label: Two codes }
