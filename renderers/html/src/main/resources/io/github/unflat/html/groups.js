/* exported groupsOf */

/**
 * The groups of a diagram. They are worked out from its items, so that every combination of tags can
 * be reached. A group is `{index, tags, members}`, where the index is its vertex's, or else -1.
 */
function groupsOf({ items, vertices }) {
  const held = items.map((item) => new Set(item.tags));
  const key = (tags) => [...tags].sort((a, b) => a - b).join();
  const listed = new Map(vertices.map((vertex, index) => [key(vertex.tags), index]));
  const holders = (tags) => [...items.keys()].filter((item) => tags.every((tag) => held[item].has(tag)));
  const largestFirst = (a, b) => b.members.length - a.members.length;

  const ofVertex = (index) => ({ index, tags: vertices[index].tags, members: holders(vertices[index].tags) });

  /** The items with all these tags, and all the tags that those share. */
  function having(wanted) {
    const members = holders(wanted);
    if (members.length === 0) return { index: -1, tags: wanted, members };
    const tags = items[members[0]].tags.filter((tag) => members.every((item) => held[item].has(tag)));
    return { index: listed.get(key(tags)) ?? -1, tags, members };
  }

  /** Each tag that only some members have, with those members. */
  function facets(group) {
    const found = new Map();
    for (const item of group.members) {
      for (const tag of items[item].tags) {
        if (!found.has(tag)) found.set(tag, { tag, members: [] });
        found.get(tag).members.push(item);
      }
    }
    return [...found.values()].filter(({ members }) => members.length < group.members.length).sort(largestFirst);
  }

  /** One tag for each group directly below. */
  function stepsDown(group) {
    const steps = [];
    for (const { tag, members } of facets(group)) {
      if (!steps.some((step) => members.every((item) => held[item].has(step)))) steps.push(tag);
    }
    return steps;
  }

  /** The groups directly above. */
  function broader(group) {
    if (group.index >= 0) return vertices[group.index].parents.map(ofVertex).sort(largestFirst);
    const parts = new Map(held.map((own) => group.tags.filter((tag) => own.has(tag))).map((part) => [part.join(), part]));
    const widest = [];
    for (const part of [...parts.values()].sort((a, b) => b.length - a.length)) {
      const inside = (other) => part.every((tag) => other.includes(tag));
      if (part.length < group.tags.length && !widest.some(inside)) widest.push(part);
    }
    return widest.map(having).sort(largestFirst);
  }

  /** Enough of a group's tags to single it out. */
  function needed(group) {
    return group.tags.reduce((kept, tag) => {
      const others = kept.filter((other) => other !== tag);
      return holders(others).length === group.members.length ? others : kept;
    }, group.tags);
  }

  return { ofVertex, having, facets, stepsDown, broader, needed };
}
