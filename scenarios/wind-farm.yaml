version: 1
name: wind-farm
description: A developer, a village council and a nature trust plan a wind farm, while the subsidy for it runs down.

issues:
  - { name: turbines, kind: integer, min: 4, max: 16 }
  - name: site
    values: [ridge, farmland, marsh edge, old quarry]
  - name: height
    values: [120 m, 150 m, 180 m]
  - name: village share
    values: [0%, 2%, 5%, 10%]
  - name: migration stop
    values: [none, peak nights, whole season]
  - name: cable
    values: [overhead, buried]

profiles:
  - name: developer
    description: Wants many tall turbines where the wind is.
    reservation: 0.35
    discount: 0.7
    preferences:
      turbines:
        weight: 0.3
        points: [[4, 0], [16, 1]]
      site:
        weight: 0.18
        scores: { ridge: 1, farmland: 0.6, marsh edge: 0.85, old quarry: 0.4 }
      height:
        weight: 0.2
        scores: { 120 m: 0, 150 m: 0.65, 180 m: 1 }
      village share:
        weight: 0.14
        scores: { 0%: 1, 2%: 0.85, 5%: 0.55, 10%: 0 }
      migration stop:
        weight: 0.12
        scores: { none: 1, peak nights: 0.8, whole season: 0 }
      cable:
        weight: 0.06
        scores: { overhead: 1, buried: 0 }

  - name: council
    description: Wants income for the village and the view left alone.
    reservation: 0.4
    discount: 0.9
    preferences:
      turbines:
        weight: 0.14
        points: [[4, 1], [16, 0]]
      site:
        weight: 0.25
        scores: { ridge: 0, farmland: 0.35, marsh edge: 0.8, old quarry: 1 }
      height:
        weight: 0.13
        scores: { 120 m: 1, 150 m: 0.6, 180 m: 0 }
      village share:
        weight: 0.34
        scores: { 0%: 0, 2%: 0.35, 5%: 0.75, 10%: 1 }
      migration stop:
        weight: 0.02
        scores: { none: 1, peak nights: 0.8, whole season: 0.5 }
      cable:
        weight: 0.12
        scores: { overhead: 0, buried: 1 }

  - name: trust
    description: Favours clean power, but guards the birds of the marsh.
    reservation: 0.45
    preferences:
      turbines:
        weight: 0.12
        points: [[4, 1], [16, 0]]
      site:
        weight: 0.37
        scores: { ridge: 0.4, farmland: 0.8, marsh edge: 0, old quarry: 1 }
      height:
        weight: 0.05
        scores: { 120 m: 0.6, 150 m: 1, 180 m: 0.8 }
      village share:
        weight: 0.02
        scores: { 0%: 0.5, 2%: 0.7, 5%: 0.9, 10%: 1 }
      migration stop:
        weight: 0.33
        scores: { none: 0, peak nights: 0.75, whole season: 1 }
      cable:
        weight: 0.11
        scores: { overhead: 0, buried: 1 }
