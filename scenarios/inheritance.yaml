version: 1
name: inheritance
description: Two heirs divide what an aunt left. They value the same things differently, and selling loses money for both.

issues:
  - name: cottage
    values: [elder, younger, sell]
  - name: piano
    values: [elder, younger, sell]
  - name: paintings
    values: [elder, younger, sell]
  - name: sailing boat
    values: [elder, younger, sell]
  - name: library
    values: [elder, younger, sell]
  - name: silverware
    values: [elder, younger, sell]

profiles:
  - name: elder
    description: A music teacher who spent every summer at the cottage.
    preferences:
      cottage:
        weight: 0.38
        scores: { elder: 1, younger: 0, sell: 0.3 }
      piano:
        weight: 0.25
        scores: { elder: 1, younger: 0, sell: 0.15 }
      paintings:
        weight: 0.1
        scores: { elder: 1, younger: 0, sell: 0.4 }
      sailing boat:
        weight: 0.04
        scores: { elder: 1, younger: 0, sell: 0.5 }
      library:
        weight: 0.16
        scores: { elder: 1, younger: 0, sell: 0.1 }
      silverware:
        weight: 0.07
        scores: { elder: 1, younger: 0, sell: 0.45 }

  - name: younger
    description: A keen sailor with bare walls in a new flat.
    preferences:
      cottage:
        weight: 0.33
        scores: { elder: 0, younger: 1, sell: 0.4 }
      piano:
        weight: 0.05
        scores: { elder: 0, younger: 1, sell: 0.5 }
      paintings:
        weight: 0.22
        scores: { elder: 0, younger: 1, sell: 0.3 }
      sailing boat:
        weight: 0.27
        scores: { elder: 0, younger: 1, sell: 0.25 }
      library:
        weight: 0.05
        scores: { elder: 0, younger: 1, sell: 0.4 }
      silverware:
        weight: 0.08
        scores: { elder: 0, younger: 1, sell: 0.45 }
