
// Ties the heat map, the portrait and the table of a population to one chosen member.

/** The members with a clear latency, earliest first, and then the others. */
function byLatency(members) {
  const latency = index => members[index].latency ?? Number.MAX_VALUE;
  const unclear = index => (members[index].clear ? 0 : 1);
  return (a, b) => unclear(a) - unclear(b) || latency(a) - latency(b) || a - b;
}

function addPopulation(parent, spec) {
  const population = { ...spec, levels: [...new Set(spec.members.flatMap(member => member.curves.map(curve => curve.level)))] };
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
  const alongMap = step => mapOrder[mapOrder.indexOf(chosen) + step];
  let neighbour = alongMap;
  const choose = (index, along = neighbour) => {
    if (index === undefined) return;
    neighbour = along;
    chosen = index;
    portray(members[index]);
    map.mark(index);
    roster.mark(index);
  };
  const chooseRow = index => {
    choose(index, roster.neighbour);
    const portrait = views.querySelector('.portrait');
    if (portrait.getBoundingClientRect().top < 0) portrait.scrollIntoView();
  };
  const show = indices => {
    mapOrder = indices.sort(byLatency(members));
    map.show(mapOrder);
    if (!mapOrder.includes(chosen)) choose(neighbour === alongMap ? mapOrder[0] : roster.members()[0]);
  };
  const map = addHeatMap(views, population, index => choose(index, alongMap));
  const portray = addPortrait(views, population, step => choose(neighbour(step)));
  const roster = addRoster(parent, population, chooseRow, show);
  // The page opens on the clearest difference, if there are any.
  const tails = members.map(member => least(member.pairs.map(pair => pair.p ?? Infinity)));
  if (least(tails) < Infinity) choose(tails.indexOf(least(tails)));
  show(roster.members());
}
