version: 1
name: city-park
description: >-
  Residents and a sports club lay out a park, giving each feature a size from 0 to 9. Features are worth something only
  in combination, so the utilities are rugged.

issues:
  - { name: lawn, kind: integer, min: 0, max: 9 }
  - { name: trees, kind: integer, min: 0, max: 9 }
  - { name: pitches, kind: integer, min: 0, max: 9 }
  - { name: lighting, kind: integer, min: 0, max: 9 }
  - { name: parking, kind: integer, min: 0, max: 9 }

profiles:
  - name: residents
    description: Want shade by day and quiet by night.
    reservation: 0.25
    divisor: 100
    formula:
      sum:
        # Picnics need grass and shade together.
        - { utility: 25, inside: { lawn: [5, 9], trees: [4, 7] } }
        # A screen of trees hides the cars.
        - { utility: 15, inside: { trees: [6, 9], parking: [0, 5] } }
        # Paths that feel safe, without glare in the bedrooms.
        - { utility: 15, inside: { lighting: [3, 5] } }
        # Somewhere for the children to kick a ball.
        - { utility: 10, inside: { pitches: [1, 4], lawn: [3, 9] } }
        # Anything but floodlit tournaments.
        - { utility: 25, outside: { pitches: [5, 9], lighting: [6, 9] } }
        - { utility: 10, inside: { parking: [0, 2] } }

  - name: club
    description: Wants evening matches, and room for visiting teams.
    reservation: 0.25
    divisor: 100
    formula:
      sum:
        # The better of two programmes: a floodlit league, or training at dusk.
        - max:
            - { utility: 40, inside: { pitches: [5, 9], lighting: [6, 9] } }
            - { utility: 22, inside: { pitches: [3, 9], lighting: [4, 9] } }
        # Visiting teams come by car.
        - { utility: 25, inside: { pitches: [4, 9], parking: [5, 9] } }
        # No leaves on the pitches.
        - { utility: 15, inside: { trees: [0, 4] } }
        # Grass to warm up on, but not so much that the club has to mow it.
        - { utility: 12, inside: { lawn: [2, 5] } }
        - { utility: 8, inside: { parking: [3, 9], lighting: [5, 9] } }
