# The sweep that chose the default algorithm of `windsweep solve`; docs/solve.md has its result.
#   windsweep run examples/defaults.yaml --out results/defaults
name: defaults
repeats: 10
factors:
  instance: borssele-4
  turbine_count: [20, 40]
  iterations: 300000
  sm: [SR, AR, CF]
  ma: [IE, AN, LA, RR]
  heuristics: [LLH1-10, LLH1-16]
include:
  - {sm: AR, ma: AN, heuristics: [LLH1-15, LLH1-17, LLH1-18]}
  - {sm: AR, ma: AN, heuristics: LLH1-16, first_temperature: [0.25, 0.5, 1], last_temperature: [0.02, 0.05, 0.1]}
  - {sm: AR, ma: LA, heuristics: LLH1-16, history: [100, 300]}
  - {sm: AR, ma: RR, heuristics: LLH1-16, margin: [1, 10]}
