// One small scenario in each format. In all four, a bid of "café" and 12 is worth 0.72 to the profile "guest".

export const geniusDomain = `<negotiation_template>
<utility_space>
<objective index="0" name="root">
<issue index="1" name="drink" type="discrete">
<item index="1" value="tea"/>
<item index="2" value="café"/>
</issue>
<issue index="2" name="price €" type="integer" lowerbound="10" upperbound="20"/>
</objective>
</utility_space>
</negotiation_template>
`;

export const geniusProfile = `<utility_space>
<objective index="0" name="root">
<issue index="1" name="drink" type="discrete">
<item index="1" value="tea" evaluation="1"/>
<item index="2" value="café" evaluation="4"/>
</issue>
<issue index="2" name="price €" type="integer" lowerbound="10" upperbound="20">
<evaluator ftype="linear" offset="0.2" slope="0.05"/>
</issue>
<weight index="1" value="0.6"/>
<weight index="2" value="0.4"/>
</objective>
<reservation value="0.15"/>
<discount_factor value="1.0"/>
</utility_space>
`;

export const geniusWebDomain = `{
  "name": "bar",
  "issuesValues": {
    "drink": { "values": ["tea", "café"] },
    "price €": { "range": { "low": 10, "high": 20, "step": 1 } }
  }
}
`;

export const geniusWebProfile = `{
  "LinearAdditiveUtilitySpace": {
    "name": "guest",
    "issueWeights": { "drink": 0.6, "price €": 0.4 },
    "issueUtilities": {
      "drink": { "DiscreteValueSetUtilities": { "valueUtilities": { "tea": 0.25, "café": 1 } } },
      "price €": { "NumberValueSetUtilities": { "lowValue": 10, "lowUtility": 0.2, "highValue": 20, "highUtility": 0.7 } }
    },
    "reservationBid": { "issuevalues": { "drink": "tea" } },
    "domain": ${geniusWebDomain}
  }
}
`;

export const negmasDomain = `issues:
- name: drink
  type: CategoricalIssue
  values: [tea, café]
- name: price €
  type: ContiguousIssue
  values: [10, 20]
type: DiscreteCartesianOutcomeSpace
`;

export const negmasProfile = `reserved_value: 0.15
type: LinearAdditiveUtilityFunction
values:
- mapping: {tea: 0.25, café: 1}
  type: TableFun
- bias: -0.3
  slope: 0.05
  type: AffineFun
weights:
- 0.6
- 0.4
`;

export const nativeYaml = `version: 1
issues:
  - name: drink
    values: [tea, café]
  - { name: price €, kind: integer, min: 10, max: 20 }
profiles:
  - name: guest
    reservation: 0.15
    preferences:
      drink:
        weight: 0.6
        scores: { tea: 0.25, café: 1 }
      price €:
        weight: 0.4
        points:
          - [10, 0.2]
          - [20, 0.7]
`;

export const samples = {
  genius: { "bar.xml": geniusDomain, "guest.xml": geniusProfile },
  geniusweb: { "bar.json": geniusWebDomain, "guest.json": geniusWebProfile },
  negmas: { "bar.yml": negmasDomain, "guest.yml": negmasProfile },
  native: { "bar.yaml": nativeYaml },
};
