# A small sweep on an instance of its own.
#   windsweep run examples/small.yaml --out results/small
name: small
seed: 1
repeats: 10
factors:
  instance: small-farm.yaml
  model: [M1, M2]
  sm: [SR, BC3]
  ma: [IE, GD]
  window: [5, 20]        # only BC3 reads it, so SR still runs once
  turbine_count: 12      # one count for both models makes their comparison fair
  iterations: 2000
exclude:
  - {sm: SR, ma: GD}
finals:
  repeats: 20
  factors: {iterations: 20000}
