version: 1
name: strawberries
description: A grower sells a ripe crop to a supermarket. The fruit loses worth by the hour, so the grower cannot wait.

issues:
  - { name: cents per punnet, kind: integer, min: 120, max: 220 }
  - name: pallets
    values: [10, 20, 30, 40]
  - name: packing
    values: [loose, plain punnets, branded punnets]
  - name: transport
    values: [grower delivers, shared, shop collects]
  - name: payment
    values: [on delivery, in 14 days, in 60 days]

profiles:
  - name: grower
    description: Must shift the whole crop today. What is left goes to a jam factory for little.
    reservation: 0.2
    discount: 0.5
    preferences:
      cents per punnet:
        weight: 0.34
        points: [[120, 0], [220, 1]]
      pallets:
        weight: 0.33
        scores: { 10: 0, 20: 0.4, 30: 0.75, 40: 1 }
      packing:
        weight: 0.08
        scores: { loose: 1, plain punnets: 0.7, branded punnets: 0 }
      transport:
        weight: 0.1
        scores: { grower delivers: 0, shared: 0.55, shop collects: 1 }
      payment:
        weight: 0.15
        scores: { on delivery: 1, in 14 days: 0.8, in 60 days: 0 }

  - name: supermarket
    description: Has lorries passing the farm, and could import instead.
    reservation: 0.4
    discount: 0.9
    preferences:
      cents per punnet:
        weight: 0.42
        points: [[120, 1], [220, 0]]
      pallets:
        weight: 0.17
        scores: { 10: 0.4, 20: 1, 30: 0.85, 40: 0.3 }
      packing:
        weight: 0.26
        scores: { loose: 0, plain punnets: 0.65, branded punnets: 1 }
      transport:
        weight: 0.05
        scores: { grower delivers: 1, shared: 0.7, shop collects: 0.3 }
      payment:
        weight: 0.1
        scores: { on delivery: 0, in 14 days: 0.5, in 60 days: 1 }
