# ./unflat report examples/vocabulary/report.yaml
# With -d examples/vocabulary/boats-1.ttl a check fails, and the exit status is 3.
version: 1
title: Boats, release 2

source:
  data: boats-2.ttl

sections:
  - heading: Every concept has a label
    sparql: |
      SELECT ?concept { ?concept a skos:Concept FILTER NOT EXISTS { ?concept skos:prefLabel [] } }
    expect: empty

  - heading: Every parent is a concept
    sparql: |
      SELECT ?concept ?parent { ?concept skos:broader ?parent FILTER NOT EXISTS { ?parent a skos:Concept } }
    expect: empty

  - heading: Since the last release
    query: concepts.rq
    before: boats-1.ttl

  - heading: The hierarchy
    query: concepts.rq
    view: tree
    expect: not-empty
