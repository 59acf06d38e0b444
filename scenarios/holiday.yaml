version: 1
name: holiday
description: Three friends plan a trip. Any two of them agree on something, and all three on little.

issues:
  - name: destination
    values: [Lisbon, the Alps, Crete, Berlin]
  - name: lodging
    values: [tent, hostel, apartment, hotel]
  - name: travel
    values: [train, car, plane]
  - name: nights
    values: [4, 7, 10, 14]
  - name: month
    values: [May, July, September]

profiles:
  - name: hiker
    description: Wants mountains, and would rather not fly.
    reservation: 0.3
    preferences:
      destination:
        weight: 0.38
        scores: { Lisbon: 0.3, the Alps: 1, Crete: 0.65, Berlin: 0 }
      lodging:
        weight: 0.12
        scores: { tent: 1, hostel: 0.7, apartment: 0.6, hotel: 0.2 }
      travel:
        weight: 0.27
        scores: { train: 1, car: 0.6, plane: 0 }
      nights:
        weight: 0.15
        scores: { 4: 0, 7: 0.6, 10: 1, 14: 0.9 }
      month:
        weight: 0.08
        scores: { May: 0.6, July: 0.3, September: 1 }

  - name: student
    description: Has little money, and exams in May.
    reservation: 0.3
    preferences:
      destination:
        weight: 0.14
        scores: { Lisbon: 0.8, the Alps: 0.2, Crete: 0.5, Berlin: 1 }
      lodging:
        weight: 0.32
        scores: { tent: 0.9, hostel: 1, apartment: 0.55, hotel: 0 }
      travel:
        weight: 0.13
        scores: { train: 0.6, car: 1, plane: 0.4 }
      nights:
        weight: 0.16
        scores: { 4: 1, 7: 0.8, 10: 0.3, 14: 0 }
      month:
        weight: 0.25
        scores: { May: 0, July: 1, September: 0.7 }

  - name: gourmet
    description: Travels to eat, and insists on a real bed.
    reservation: 0.3
    preferences:
      destination:
        weight: 0.3
        scores: { Lisbon: 1, the Alps: 0.25, Crete: 0.8, Berlin: 0.5 }
      lodging:
        weight: 0.36
        scores: { tent: 0, hostel: 0.2, apartment: 0.85, hotel: 1 }
      travel:
        weight: 0.12
        scores: { train: 0.6, car: 0, plane: 1 }
      nights:
        weight: 0.1
        scores: { 4: 0.3, 7: 1, 10: 0.8, 14: 0.4 }
      month:
        weight: 0.12
        scores: { May: 1, July: 0, September: 0.9 }
