# An invented farm: 30 sites in staggered rows, in metres from its south-western corner.
#   windsweep solve examples/small-farm.yaml --out layout.json
name: small-farm
turbine_count: {min: 8, max: 14}
substations: [[2000, -600]]
wake: jensen
wake_decay: 0.05
electrical: three-phase
min_spacing_m: 700
max_feeders: 4
turbine:
  rated_mw: 6
  diameter_m: 150
  cost_eur: 7500000
  speed_ms: [3, 5, 7, 9, 11, 12, 15, 20, 25]
  power_mw: [0, 0.6, 1.7, 3.5, 5.7, 6, 6, 6, 6]
  ct: [0.82, 0.8, 0.8, 0.78, 0.6, 0.45, 0.21, 0.09, 0.05]
wind:
  direction_deg: [0, 45, 90, 135, 180, 225, 270, 315]
  frequency: [0.08, 0.09, 0.1, 0.07, 0.13, 0.25, 0.18, 0.1]
  weibull_a: [9, 9, 9.5, 8.5, 10.5, 12, 11, 10]
  weibull_k: [2.1, 2.2, 2.3, 2.1, 2.1, 2.4, 2.2, 2]
  turbulence: 0.07
cables:
  - {name: light, eur_per_m: 130, current_a: 340, ohm_per_km: 0.2, voltage_kv: 33}
  - {name: heavy, eur_per_m: 220, current_a: 650, ohm_per_km: 0.06, voltage_kv: 33}
sites:
  - [0, 0]
  - [750, 0]
  - [1500, 0]
  - [2250, 0]
  - [3000, 0]
  - [3750, 0]
  - [375, 650]
  - [1125, 650]
  - [1875, 650]
  - [2625, 650]
  - [3375, 650]
  - [4125, 650]
  - [0, 1300]
  - [750, 1300]
  - [1500, 1300]
  - [2250, 1300]
  - [3000, 1300]
  - [3750, 1300]
  - [375, 1950]
  - [1125, 1950]
  - [1875, 1950]
  - [2625, 1950]
  - [3375, 1950]
  - [4125, 1950]
  - [0, 2600]
  - [750, 2600]
  - [1500, 2600]
  - [2250, 2600]
  - [3000, 2600]
  - [3750, 2600]
