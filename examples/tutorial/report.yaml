version: 1
title: The garden
source:
  data: garden.ttl
sections:
  - heading: Plants
    query: plants.rq
    options: {sort: "harvest:desc"}
  - heading: Harvest in kilograms
    query: plants.rq
    view: plot
  - heading: Every plant has a bed
    sparql: |
      PREFIX : <http://example.org/garden/>
      SELECT ?plant { ?plant a :Plant FILTER NOT EXISTS { ?plant :bed [] } }
    expect: empty
