# The plug-in's parts against built-in ones: windsweep run sweep.yaml --plugin out/ExamplePlugin.dll --out results
name: plugin
repeats: 10
factors:
  instance: borssele-1
  sm: [SR, RD]
  ma: [IE, TA]
  ta.threshold: [0.1, 0.5]
  heuristics: [LLH1-10, LLH1-10+Shorten]
  iterations: 20000
