# What the Job submits. It takes seconds, and shows that a new deployment works.
name: first
seed: 1
repeats: 5
factors:
  instance: borssele-1
  model: M1
  sm: [SR, BC3]
  ma: [IE, GD]
  iterations: 1000
