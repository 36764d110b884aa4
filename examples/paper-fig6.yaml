# The computed part of the paper's Fig. 6: delay spread up to 15 m, with open and closed ends.
name: paper-fig6
grid:
  distance: { from: 1 m, to: 15 m, step: 0.1 m }
  diameter: 30.5 cm
  gamma: [open, closed]
  band: ism-2400
  probe_length: 3.5 cm
  tx_end: 0.32 m
  rx_end: 0.3 m # The paper gives only a range, 0.28 to 1.24 m.
