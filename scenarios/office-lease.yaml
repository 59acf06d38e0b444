version: 1
name: office-lease
description: A growing studio rents a floor from a landlord. The rent can be any amount, and the studio has an ideal size.

issues:
  - { name: rent per square metre, kind: real, min: 18, max: 30 }
  - { name: square metres, kind: real, min: 200, max: 600 }
  - { name: years, kind: integer, min: 2, max: 10 }
  - name: fit-out
    values: [tenant pays, shared, landlord pays]
  - name: break clause
    values: [none, halfway, every year]

profiles:
  - name: tenant
    description: Needs about 400 square metres, and cannot see far ahead.
    reservation: 0.3
    preferences:
      rent per square metre:
        weight: 0.32
        points: [[18, 1], [30, 0]]
      square metres:
        weight: 0.22
        points: [[200, 0], [400, 1], [600, 0]]
      years:
        weight: 0.1
        points: [[2, 1], [10, 0]]
      fit-out:
        weight: 0.21
        scores: { tenant pays: 0, shared: 0.55, landlord pays: 1 }
      break clause:
        weight: 0.15
        scores: { none: 0, halfway: 0.7, every year: 1 }

  - name: landlord
    description: Pays interest on an empty building, and the bank wants long leases.
    reservation: 0.25
    discount: 0.85
    preferences:
      rent per square metre:
        weight: 0.3
        points: [[18, 0], [30, 1]]
      square metres:
        weight: 0.18
        points: [[200, 0], [600, 1]]
      years:
        weight: 0.28
        points: [[2, 0], [10, 1]]
      fit-out:
        weight: 0.09
        scores: { tenant pays: 1, shared: 0.5, landlord pays: 0 }
      break clause:
        weight: 0.15
        scores: { none: 1, halfway: 0.6, every year: 0 }
