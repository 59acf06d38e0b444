version: 1
name: cloud-contract
description: A hospital buys hosting from a cloud provider. Eleven terms make far too many outcomes to try them all.

issues:
  - name: price cut
    values: [0%, 5%, 10%, 15%, 20%, 25%]
  - name: years
    values: [1, 2, 3, 4, 5]
  - name: uptime
    values: [99%, 99.5%, 99.9%, 99.95%, 99.99%]
  - name: support
    values: [email, office hours, day and night, on site]
  - name: data kept
    values: [anywhere, same continent, same country, own racks]
  - name: backups
    values: [weekly, daily, hourly, continuous]
  - name: liability
    values: [one month, six months, one year, unlimited]
  - name: audits
    values: [none, a report, yearly visit, any time]
  - name: exit fee
    values: [none, one month, three months, six months]
  - name: billing
    values: [monthly, quarterly, yearly, all in advance]
  - name: publicity
    values: [none, logo, case study, joint launch]

profiles:
  - name: hospital
    description: Cares most that its records are always at hand and stay in the country.
    reservation: 0.5
    preferences:
      price cut:
        weight: 0.14
        scores: { 0%: 0, 5%: 0.25, 10%: 0.48, 15%: 0.68, 20%: 0.85, 25%: 1 }
      years:
        weight: 0.05
        scores: { 1: 0.8, 2: 1, 3: 0.75, 4: 0.35, 5: 0 }
      uptime:
        weight: 0.18
        scores: { 99%: 0, 99.5%: 0.2, 99.9%: 0.65, 99.95%: 0.85, 99.99%: 1 }
      support:
        weight: 0.12
        scores: { email: 0, office hours: 0.25, day and night: 0.9, on site: 1 }
      data kept:
        weight: 0.15
        scores: { anywhere: 0, same continent: 0.45, same country: 1, own racks: 0.9 }
      backups:
        weight: 0.09
        scores: { weekly: 0, daily: 0.4, hourly: 0.85, continuous: 1 }
      liability:
        weight: 0.08
        scores: { one month: 0, six months: 0.45, one year: 0.75, unlimited: 1 }
      audits:
        weight: 0.07
        scores: { none: 0, a report: 0.4, yearly visit: 0.9, any time: 1 }
      exit fee:
        weight: 0.05
        scores: { none: 1, one month: 0.8, three months: 0.35, six months: 0 }
      billing:
        weight: 0.03
        scores: { monthly: 1, quarterly: 0.85, yearly: 0.5, all in advance: 0 }
      publicity:
        weight: 0.04
        scores: { none: 1, logo: 0.9, case study: 0.6, joint launch: 0 }

  - name: provider
    description: Wants steady revenue, limited liability and a customer to show off.
    reservation: 0.4
    discount: 0.9
    preferences:
      price cut:
        weight: 0.24
        scores: { 0%: 1, 5%: 0.86, 10%: 0.68, 15%: 0.48, 20%: 0.25, 25%: 0 }
      years:
        weight: 0.17
        scores: { 1: 0, 2: 0.35, 3: 0.7, 4: 0.9, 5: 1 }
      uptime:
        weight: 0.09
        scores: { 99%: 1, 99.5%: 0.95, 99.9%: 0.8, 99.95%: 0.5, 99.99%: 0 }
      support:
        weight: 0.08
        scores: { email: 1, office hours: 0.85, day and night: 0.55, on site: 0 }
      data kept:
        weight: 0.07
        scores: { anywhere: 1, same continent: 0.9, same country: 0.6, own racks: 0 }
      backups:
        weight: 0.03
        scores: { weekly: 1, daily: 0.9, hourly: 0.6, continuous: 0 }
      liability:
        weight: 0.13
        scores: { one month: 1, six months: 0.8, one year: 0.55, unlimited: 0 }
      audits:
        weight: 0.03
        scores: { none: 1, a report: 0.95, yearly visit: 0.5, any time: 0 }
      exit fee:
        weight: 0.05
        scores: { none: 0, one month: 0.3, three months: 0.7, six months: 1 }
      billing:
        weight: 0.06
        scores: { monthly: 0, quarterly: 0.25, yearly: 0.75, all in advance: 1 }
      publicity:
        weight: 0.05
        scores: { none: 0, logo: 0.4, case study: 0.85, joint launch: 1 }
