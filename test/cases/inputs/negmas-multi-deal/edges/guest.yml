name: guest
type: LinearAdditiveUtilityFunction
reserved_value: 0.1
weights: [1.0]
values:
  - { type: TableFun, mapping: { tea: 0.0, juice: 1.0 } }
