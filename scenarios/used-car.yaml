version: 1
name: used-car
description: A buyer and a dealer haggle over a five-year-old estate car. Each has another deal to fall back on.

issues:
  - { name: price, kind: integer, min: 9000, max: 11000 }
  - { name: warranty months, kind: integer, min: 0, max: 24 }
  - name: tyres
    values: [as they are, new summer set, new summer and winter sets]
  - name: handover
    values: [this week, next month]

profiles:
  - name: buyer
    description: Drives long distances and fears a breakdown. Has seen a similar car across town.
    reservation: 0.4
    preferences:
      price:
        weight: 0.45
        points: [[9000, 1], [11000, 0]]
      warranty months:
        weight: 0.3
        points: [[0, 0], [24, 1]]
      tyres:
        weight: 0.18
        scores: { as they are: 0, new summer set: 0.55, new summer and winter sets: 1 }
      handover:
        weight: 0.07
        scores: { this week: 0.3, next month: 1 }

  - name: dealer
    description: Needs the space on the forecourt, and gets tyres at trade prices.
    reservation: 0.35
    preferences:
      price:
        weight: 0.55
        points: [[9000, 0], [11000, 1]]
      warranty months:
        weight: 0.15
        points: [[0, 1], [24, 0]]
      tyres:
        weight: 0.1
        scores: { as they are: 1, new summer set: 0.7, new summer and winter sets: 0.1 }
      handover:
        weight: 0.2
        scores: { this week: 1, next month: 0.1 }
