# A design study: how far a link reaches for each duct size, band and treatment of the ends.
name: design-study
grid:
  distance: { from: 1 m, to: 500 m, count: 200, scale: log }
  diameter: [6 in, 8 in, 12 in, 18 in]
  gamma: { from: -0.9, to: 0, step: 0.3 }
  band: [ism-915, ism-2400, ism-5800]
  probe_length: quarter-wave # At 915 MHz it does not fit the 6 in duct: those rows say invalid_geometry.
  tx_power: 100 mW
options:
  physics: real duct
