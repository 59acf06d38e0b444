version: 1
name: wedding-catering
description: Agents bargain for a couple and a caterer, who have each only ranked a few sample menus. Asking for more is a bother.

issues:
  - name: meal
    values: [buffet, family style, three courses, five courses]
  - name: price per guest
    values: [45, 55, 65, 75, 85]
  - name: drinks
    values: [cash bar, wine and beer, open bar]
  - name: cake
    values: [none, two tiers, four tiers]
  - name: last orders
    values: [10 pm, midnight, 2 am]

profiles:
  - name: couple
    description: Want a long party more than a grand dinner.
    reservation: 0.3
    uncertainty: { rankingSize: 20, elicitationCost: 0.01 }
    preferences:
      meal:
        weight: 0.16
        scores: { buffet: 0.3, family style: 1, three courses: 0.85, five courses: 0.6 }
      price per guest:
        weight: 0.3
        scores: { 45: 1, 55: 0.85, 65: 0.6, 75: 0.3, 85: 0 }
      drinks:
        weight: 0.22
        scores: { cash bar: 0, wine and beer: 0.7, open bar: 1 }
      cake:
        weight: 0.08
        scores: { none: 0, two tiers: 0.8, four tiers: 1 }
      last orders:
        weight: 0.24
        scores: { 10 pm: 0, midnight: 0.6, 2 am: 1 }

  - name: caterer
    description: Is short of waiters, and knows its own costs fairly well.
    reservation: 0.3
    uncertainty: { rankingSize: 50, elicitationCost: 0.005 }
    preferences:
      meal:
        weight: 0.25
        scores: { buffet: 1, family style: 0.8, three courses: 0.4, five courses: 0 }
      price per guest:
        weight: 0.42
        scores: { 45: 0, 55: 0.3, 65: 0.55, 75: 0.8, 85: 1 }
      drinks:
        weight: 0.12
        scores: { cash bar: 1, wine and beer: 0.75, open bar: 0 }
      cake:
        weight: 0.07
        scores: { none: 1, two tiers: 0.7, four tiers: 0.1 }
      last orders:
        weight: 0.14
        scores: { 10 pm: 1, midnight: 0.7, 2 am: 0 }
