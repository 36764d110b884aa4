# The paper's Fig. 4: delay spread against distance in a 30.5 cm duct with open (matched) ends.
name: paper-fig4
grid:
  distance: { from: 1 m, to: 10 km, count: 401, scale: log }
  diameter: 30.5 cm
  gamma: open
  band: ism-2400
  probe_length: 3.5 cm
