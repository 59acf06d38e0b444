name: planner
type: anl2025.ufun.MaxCenterUFun
reserved_value: 0.0
n_edges: 1
outcome_space:
  type: DiscreteCartesianOutcomeSpace
  issues:
    - { type: CategoricalIssue, name: drink, values: [tea, juice] }
