version: 1
name: product-recall
description: A toy maker and a retail chain plan a recall. Some combinations of terms are worthless to one of them.

issues:
  - name: remedy
    values: [repair kit, replacement, refund]
  - name: maker pays percent
    values: [40, 60, 80]
  - name: chain pays percent
    values: [10, 20, 40]
  - name: notice
    values: [website, letters, television]

profiles:
  - name: maker
    description: Would rather mend than refund, and keep the matter quiet.
    reservation: 0.2
    preferences:
      remedy:
        weight: 0.25
        scores: { repair kit: 1, replacement: 0.6, refund: 0.2 }
      maker pays percent:
        weight: 0.25
        scores: { 40: 1, 60: 0.7, 80: 0.3 }
      chain pays percent:
        weight: 0.25
        scores: { 10: 0.2, 20: 0.5, 40: 1 }
      notice:
        weight: 0.25
        scores: { website: 1, letters: 0.8, television: 0.2 }
    constraints:
      # The factory cannot make enough replacements for the rush that television would bring.
      - when: { remedy: replacement, notice: television }
      # Below 80 percent in all, the insurer pulls out, and the maker's lower share then saves it nothing.
      - totals: [{ of: [maker pays percent, chain pays percent], max: 79 }]
        zero: maker pays percent

  - name: chain
    description: Wants its customers told, and content.
    reservation: 0.2
    preferences:
      remedy:
        weight: 0.25
        scores: { repair kit: 0.2, replacement: 0.8, refund: 1 }
      maker pays percent:
        weight: 0.25
        scores: { 40: 0.2, 60: 0.6, 80: 1 }
      chain pays percent:
        weight: 0.25
        scores: { 10: 1, 20: 0.7, 40: 0.2 }
      notice:
        weight: 0.25
        scores: { website: 0.2, letters: 0.8, television: 1 }
    constraints:
      # Its lawyers forbid leaving customers to find the notice and then mend the toy themselves.
      - when: { remedy: repair kit, notice: website }
