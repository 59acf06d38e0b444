version: 1
name: job-offer
description: An engineer and a software firm settle a contract. There is much to gain by trading one term for another.

issues:
  - name: salary
    values: [60000, 64000, 68000, 72000, 76000]
  - name: days at home
    values: [0, 1, 2, 3, 4]
  - name: holiday weeks
    values: [4, 5, 6]
  - name: contract
    values: [one year, two years, permanent]
  - name: training
    values: [none, one conference, master's degree]
  - name: start
    values: [at once, in a month, in three months]

profiles:
  - name: candidate
    description: Lives far from the office and wants a mortgage, so days at home and a permanent contract count.
    reservation: 0.45
    preferences:
      salary:
        weight: 0.25
        scores: { 60000: 0, 64000: 0.35, 68000: 0.62, 72000: 0.83, 76000: 1 }
      days at home:
        weight: 0.27
        scores: { 0: 0, 1: 0.3, 2: 0.7, 3: 0.92, 4: 1 }
      holiday weeks:
        weight: 0.1
        scores: { 4: 0, 5: 0.65, 6: 1 }
      contract:
        weight: 0.22
        scores: { one year: 0, two years: 0.3, permanent: 1 }
      training:
        weight: 0.1
        scores: { none: 0, one conference: 0.6, master's degree: 1 }
      start:
        weight: 0.06
        scores: { at once: 0, in a month: 0.6, in three months: 1 }

  - name: employer
    description: Has a fixed pay scale and a project that is already late.
    reservation: 0.35
    preferences:
      salary:
        weight: 0.36
        scores: { 60000: 1, 64000: 0.85, 68000: 0.6, 72000: 0.3, 76000: 0 }
      days at home:
        weight: 0.12
        scores: { 0: 0.9, 1: 1, 2: 0.85, 3: 0.45, 4: 0 }
      holiday weeks:
        weight: 0.11
        scores: { 4: 1, 5: 0.6, 6: 0 }
      contract:
        weight: 0.09
        scores: { one year: 1, two years: 0.9, permanent: 0.4 }
      training:
        weight: 0.1
        scores: { none: 0.8, one conference: 1, master's degree: 0 }
      start:
        weight: 0.22
        scores: { at once: 1, in a month: 0.65, in three months: 0 }
