version: 1
name: split-the-bonus
description: Two colleagues divide a bonus, and one gains just what the other loses. The smallest test of pure bargaining.

issues:
  - { name: percent to designer, kind: integer, min: 0, max: 100 }

profiles:
  - name: designer
    description: Drew the product that won the prize.
    discount: 0.8
    preferences:
      percent to designer:
        weight: 1
        points: [[0, 0], [100, 1]]

  - name: builder
    description: Made it work.
    discount: 0.8
    preferences:
      percent to designer:
        weight: 1
        points: [[0, 1], [100, 0]]
