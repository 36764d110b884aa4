# A tolerance study: how much the link varies with the duct's diameter, its steel and the probes' length.
name: tolerance-study
grid:
  distance: { from: 5 m, to: 100 m, step: 5 m }
  diameter: 305 mm ± 2 mm
  probe_length: { distribution: normal, mean: 31 mm, sd: 0.5 mm }
  conductivity: { distribution: log-uniform, min: 0.5 MS/m, max: 5 MS/m }
samples: { count: 256, method: sobol, seed: 1 }
options:
  physics: real duct
