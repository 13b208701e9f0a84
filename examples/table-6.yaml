# The seven long runs of the paper's Table 6, each repeated ten times.
#   windsweep run examples/table-6.yaml --out results/table-6
name: table-6
repeats: 10
factors:
  iterations: 20000
include:
  - {instance: borssele-4, model: M1, sm: SR, ma: SA, iterations: 10000}
  - {instance: borssele-4, model: M1, sm: BC3, ma: IE, iterations: 10000}
  - {instance: borssele-4, model: M2, sm: SR, ma: IE}
  - {instance: borssele-4, model: M2, sm: BC1, ma: OI}
  - {instance: borssele-4, model: M3, sm: BC2, ma: GD}
  - {instance: borssele-4, model: M3, sm: BC2, ma: SA}
  - {instance: borssele-4, model: M3, sm: BC4, ma: OI}
