# Finds the sequential model's best settings for the built-in sweep `study`, with seeds that the study does not use.
#   windsweep run examples/study-pilot.yaml --out results/study-pilot
name: study-pilot
seed: 2
repeats: 8
factors:
  instance: borssele-4
  turbine_count: [20, 40]
  iterations: 200000
  model: M4
  sm: AR
  ma: AN
  heuristics: LLH1-16
  first_temperature: [0.2, 0.5]
  last_temperature: 0.05
  cable_proxy: [0, 1, 1.5, 2, 3, 4]
include:
  - {cable_proxy: 2, placement_share: [0.5, 0.9]}
  - {cable_proxy: 2, last_temperature: 0.01}
