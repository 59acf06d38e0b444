version: 1
name: laptop
description: A customer and a shop settle on a laptop's brand, hard disk and monitor.

issues:
  - name: laptop
    values: [Dell, Apple, HP]
  - name: harddisk
    values: [60 GB, 80 GB, 120 GB]
  - name: monitor
    values: [17 inch, 19 inch, 23 inch]

profiles:
  - name: buyer
    description: Edits video, so wants an Apple and a large disk. The monitor matters least.
    preferences:
      laptop:
        weight: 0.45
        scores: { Dell: 0.4, Apple: 1, HP: 0.65 }
      harddisk:
        weight: 0.38
        scores: { 60 GB: 0.2, 80 GB: 0.6, 120 GB: 1 }
      monitor:
        weight: 0.17
        scores: { 17 inch: 0.3, 19 inch: 0.7, 23 inch: 1 }

  - name: seller
    description: Earns most on a Dell, and has a storeroom full of small monitors.
    preferences:
      laptop:
        weight: 0.38
        scores: { Dell: 1, Apple: 0.3, HP: 0.75 }
      harddisk:
        weight: 0.18
        scores: { 60 GB: 1, 80 GB: 0.7, 120 GB: 0.35 }
      monitor:
        weight: 0.44
        scores: { 17 inch: 1, 19 inch: 0.6, 23 inch: 0.15 }
