# Four sizes of rectangular duct, each width with its own height, in two bands.
name: rectangular-ducts
grid:
  distance: { from: 1 m, to: 200 m, count: 100, scale: log }
  width: [200 mm, 300 mm, 400 mm, 600 mm]
  height: [100 mm, 200 mm, 250 mm, 300 mm]
  gamma: [open, closed]
  band: [ism-915, ism-2400]
  probe_length: quarter-wave
together: [width, height]
options:
  physics: real duct
