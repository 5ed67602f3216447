
// Ties the heat map, the portrait and the table of a population to one chosen member.

/** The members with a clear latency, earliest first, and then the others. */
function byLatency(members) {
  const latency = index => members[index].latency ?? Number.MAX_VALUE;
  const unclear = index => (members[index].clear ? 0 : 1);
  return (a, b) => unclear(a) - unclear(b) || latency(a) - latency(b) || a - b;
}

/** The second curve less the first. */
function reversed(pair) {
  const negated = packed => packed && { ...packed, low: -packed.low, step: -packed.step };
  return {
    ...pair, first: pair.second, second: pair.first,
    mean: negated(pair.mean), lower: negated(pair.upper), upper: negated(pair.lower),
  };
}

/** Gives all members one order of conditions, so that rasters and signs do not swap from one to the next. */
function aligned(spec) {
  const levels = [...new Set(spec.members.flatMap(member => member.curves.map(curve => curve.level)))];
  const members = spec.members.map(member => ({
    ...member,
    curves: [...member.curves].sort((a, b) => levels.indexOf(a.level) - levels.indexOf(b.level)),
    pairs: member.pairs.map(pair => (levels.indexOf(pair.first) < levels.indexOf(pair.second) ? pair : reversed(pair))),
  }));
  return { ...spec, levels, members };
}

function addPopulation(parent, spec) {
  const population = aligned(spec);
  const { members } = population;
  if (members.length < 2) {
    if (members.length === 1) addPortrait(add(parent, 'div', 'population alone'), population)(members[0]);
    addRoster(parent, population, () => {}, () => {});
    return;
  }
  parent.classList.add('broad');
  const views = add(parent, 'div', population.levels.length > 6 ? 'population stacked' : 'population');
  let chosen;
  let mapOrder = [];
  // Previous and Next follow the order of whichever the reader last chose from.
  let currentOrder = () => mapOrder;
  const choose = (index, order = currentOrder) => {
    if (index === undefined) return;
    currentOrder = order;
    chosen = index;
    portray(members[index]);
    map.mark(index);
    roster.mark(index);
  };
  const show = indices => {
    mapOrder = indices.sort(byLatency(members));
    map.show(mapOrder);
    if (!mapOrder.includes(chosen)) choose(currentOrder()[0]);
  };
  const map = addHeatMap(views, population, index => choose(index, () => mapOrder));
  const portray = addPortrait(views, population, step => choose(currentOrder()[currentOrder().indexOf(chosen) + step]));
  const roster = addRoster(parent, population, index => choose(index, roster.members), show);
  // The page opens on the clearest difference, if there are any.
  const tails = members.map(member => least(member.pairs.map(pair => pair.p ?? Infinity)));
  if (least(tails) < Infinity) choose(tails.indexOf(least(tails)));
  show(roster.members());
}
