
// One member of a population: its curves, the data under them, and one pair's difference.

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const DIGIT_OF = new Uint8Array(128);
[...LETTERS].forEach((letter, digit) => { DIGIT_OF[letter.charCodeAt(0)] = digit; });

/** Reads what Packed.java writes. */
function unpack({ low, step, text }) {
  const values = [];
  for (let i = 0, whole = 0, code = 0, shift = 0; i < text.length; i++) {
    const digit = DIGIT_OF[text.charCodeAt(i)];
    code |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      whole += (code >> 1) ^ -(code & 1);
      values.push(low + whole * step);
      code = shift = 0;
    }
  }
  return values;
}

const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);
const median = values => new Float64Array(values).sort()[values.length >> 1];
// Several times faster than flatMap, which counts when the heat map reads every curve.
const gather = (items, part) => [].concat(...items.map(part));
const usualWidth = lines => median(gather(lines, line => line.upper.map((y, i) => y - line.lower[i])));

function unpackLine(line) {
  const mean = unpack(line.mean);
  const [from, to] = line.range;
  const x = mean.map((y, i) => from + (to - from) * i / (mean.length - 1));
  return { x, mean, lower: unpack(line.lower), upper: unpack(line.upper) };
}

/** An axis of x over exactly this range, whose ends may be labelled if they are round. */
function sharedAxis(population, [from, to], { labelled, ends }, extra) {
  const shows = end => ends && !population.time && end === Number(end.toPrecision(2));
  const scale = population.time ? DAY : 1;
  return axis(labelled ? population.xLabel : '', 26, {
    type: population.time ? 'time' : 'value', min: from * scale, max: to * scale,
    axisLabel: {
      show: labelled, color: INK, hideOverlap: true, showMinLabel: shows(from), showMaxLabel: shows(to),
      ...(population.time ? {} : { formatter: tickLabel }),
    },
    ...extra,
  });
}

function lineLayers(line, name, colour) {
  return [
    { kind: 'line', name, colour, x: line.x, y: line.mean },
    { kind: 'band', name, colour, x: line.x, y: line.lower, upper: line.upper, pale: false },
  ];
}

/** Limits that keep an interval which flares at an end of the range from flattening the rest. */
function heightAxis(lines, points) {
  const all = part => gather(lines, line => line[part]);
  const means = all('mean');
  const room = (most(means) - least(means)) / 2 + 1.5 * usualWidth(lines);
  const top = most(points.concat(most(means) + room));
  const bottom = least(points.concat(least(means) - room));
  const max = most(all('upper')) > top ? top : undefined;
  const min = least(all('lower')) < bottom ? bottom : undefined;
  return {
    min, max, splitNumber: 4,
    axisLabel: { color: INK, hideOverlap: true, formatter: tickLabel, showMinLabel: min === undefined, showMaxLabel: max === undefined },
  };
}

function curvePanel(population, member) {
  const lines = member.curves.map(unpackLine);
  const layers = member.curves.flatMap((curve, i) => {
    const colour = population.levels.indexOf(curve.level);
    const points = curve.data?.y
      ? [{ kind: 'points', name: curve.level, colour, x: unpack(curve.data.x), y: unpack(curve.data.y) }]
      : [];
    return lineLayers(lines[i], curve.level, colour).concat(points);
  });
  const points = layers.filter(layer => layer.kind === 'points').flatMap(layer => layer.y);
  const fromZero = member.curves.some(curve => curve.data?.sizes) ? { min: 0 } : {};
  return { share: 5, label: population.yLabel, layers, yAxis: { ...heightAxis(lines, points), ...fromZero } };
}

/** A line through the time that each trial did not observe. */
function gapLayer(gaps, top) {
  const points = gaps.flatMap(({ row, x }) => x.flatMap((end, i) => [[end, top + row + 0.5], ...(i % 2 ? [[end, null]] : [])]));
  return { kind: 'trace', name: '', colour: -1, x: points.map(point => point[0]), y: points.map(point => point[1]) };
}

/** The conditions in blocks from the top down, each from its first trial. */
function rasterPanel(population, member) {
  const rasters = member.curves.filter(curve => curve.data?.sizes);
  if (rasters.length === 0) return null;
  const trials = rasters.reduce((sum, curve) => sum + curve.data.sizes.length, 0);
  const gap = trials / 40;
  // Among very many trials a mark is taller than its row, or it would not show.
  const tall = Math.max(0.9, trials / 110);
  let top = 0;
  const layers = rasters.flatMap(curve => {
    const y = curve.data.sizes.flatMap((size, trial) => Array(size).fill(top + trial + 0.05));
    const unobserved = gapLayer(curve.data.gaps, top);
    top += curve.data.sizes.length + gap;
    const colour = population.levels.indexOf(curve.level);
    return [unobserved, { kind: 'strokes', name: curve.level, colour, x: unpack(curve.data.x), y, upper: y.map(row => row + tall), width: 1.3 }];
  });
  return {
    share: trials > 60 ? 7 : trials > 10 ? 5 : 2,
    label: trials > rasters.length ? `${rasters.map(curve => curve.data.sizes.length).join(' + ')} trials` : 'events',
    layers,
    yAxis: { min: -gap, max: top, inverse: true, axisLabel: { show: false }, axisTick: { show: false } },
  };
}

function differencePanel(pair) {
  if (!pair?.mean) return null;
  const line = unpackLine(pair);
  const zero = { kind: 'dashed', name: '', colour: -1, x: pair.range, y: [0, 0] };
  const yAxis = { ...heightAxis([line], [0]), splitNumber: 2 };
  return { share: 2.5, label: 'difference', layers: [...lineLayers(line, '', -1), zero], yAxis };
}

/** Shades the stretches that differ, the baseline and the onsets on one panel; the top one also gets their bars. */
function markSeries(population, member, pair, isTop) {
  const colourOfLevel = level => colourOf({ colour: population.levels.indexOf(level) });
  const renderItem = ({ coordSys: area }, api) => {
    const at = x => api.coord([x * (population.time ? DAY : 1), 0])[0];
    const box = (from, to, height, style, y = area.y) => ({
      type: 'rect', shape: { x: at(from), y, width: Math.max(1.5, at(to) - at(from)), height }, style,
    });
    const children = (pair?.stretches ?? []).flatMap(([from, to, higher]) => {
      const colour = colourOfLevel(higher);
      const bar = box(from, to, 5, { fill: pair.differs ? colour : '#fff', stroke: colour, lineWidth: 1 }, area.y + 1);
      return [box(from, to, area.height, { fill: colour, opacity: pair.differs ? 0.09 : 0.04 }), ...(isTop ? [bar] : [])];
    });
    if (isTop && population.baseline) {
      children.push(box(...population.baseline, 4, { fill: '#9aa3ae' }, area.y + area.height - 4));
    }
    member.curves.filter(curve => curve.onset !== null).forEach(curve => children.push({
      type: 'line',
      shape: { x1: at(curve.onset), x2: at(curve.onset), y1: area.y, y2: area.y + area.height },
      style: { stroke: colourOfLevel(curve.level), lineWidth: 1, lineDash: [4, 3] },
    }));
    return { type: 'group', children };
  };
  const anchor = member.curves[0].range[0] * (population.time ? DAY : 1);
  return { type: 'custom', clip: true, silent: true, z: 1, encode: { x: 0, y: -1 }, data: [[anchor]], renderItem };
}

function portraitOption(population, member, pair, zoom, height) {
  const panels = [curvePanel(population, member), rasterPanel(population, member), differencePanel(pair)].filter(Boolean);
  const ends = member.curves.flatMap(curve => curve.range);
  const range = zoom ?? [least(ends), most(ends)];
  const room = Math.max(30, labelWidth(panels[0]));
  const gap = 14;
  let top = 30;
  const pixels = (height - top - 44 - gap * (panels.length - 1)) / panels.reduce((sum, panel) => sum + panel.share, 0);
  return {
    ...BASE_OPTION,
    grid: panels.map(panel => {
      const grid = { left: room + 30, right: 16, top, height: panel.share * pixels };
      top += grid.height + gap;
      return grid;
    }),
    legend: {
      type: 'scroll', top: 2, itemWidth: 18, itemHeight: 9, icon: 'rect',
      data: member.curves.filter(curve => curve.level).map(curve => literal(curve.level)),
    },
    toolbox: ZOOM_TOOL,
    xAxis: panels.map((panel, i) => sharedAxis(population, range, { labelled: i === panels.length - 1, ends: true }, { gridIndex: i })),
    yAxis: panels.map((panel, i) => axis(panel.label, room + 10, { gridIndex: i, nameTextStyle: { color: INK, fontSize: 12 }, ...panel.yAxis })),
    series: panels.flatMap((panel, i) => panel.layers
      .filter(layer => layer.x.length > 0)
      .map(layer => seriesOf(layer, population))
      .concat(markSeries(population, member, pair, i === 0))
      .map(series => ({ ...series, xAxisIndex: i, yAxisIndex: i }))),
  };
}

function portraitCaption(population, member, pair) {
  const thinned = member.curves.filter(curve => curve.data?.thinning);
  return [
    ...thinned.map(curve => `Drawn${curve.level ? ` for ${curve.level}` : ''}: ${curve.data.thinning}.`),
    `Curves have ${population.percent} intervals.`,
    member.curves.some(curve => curve.onset !== null) && 'Dashed lines are onsets.',
    member.curves.some(curve => curve.data?.gaps?.length > 0) && 'Grey lines are time that was not observed.',
    population.baseline && 'The grey bar is the baseline.',
    pair?.mean && `The difference is ${pair.first} less ${pair.second}, with its ${population.percent} band.`,
    pair?.stretches.length > 0 && 'Where the band excludes zero, the shading has the colour of the higher curve.',
  ].filter(Boolean).join(' ');
}

/** Adds the frame, and returns the function that draws a member in it. Stepping calls back with -1 or 1. */
function addPortrait(parent, population, step) {
  const frame = add(parent, 'figure', 'portrait');
  const header = add(frame, 'header');
  const title = add(header, 'h2');
  title.setAttribute('aria-live', 'polite');
  const pairChoice = add(header, 'select', 'pair');
  pairChoice.setAttribute('aria-label', 'Pair to compare');
  const notes = add(frame, 'details', 'note');
  const plot = add(frame, 'div', 'plot');
  const caption = add(frame, 'figcaption');
  const chart = createChart(plot);
  let member;
  let zoom = null;
  const draw = () => {
    const pair = member.pairs[pairChoice.selectedIndex];
    chart.clear();
    caption.replaceChildren();
    if (pair) add(caption, 'p', 'verdict', pair.words);
    if (member.curves.length > 0) {
      chart.setOption(portraitOption(population, member, pair, zoom, plot.clientHeight), true);
      startZooming(chart);
      add(caption, 'p', '', portraitCaption(population, member, pair));
    }
    notes.replaceChildren();
    add(notes, 'summary', '', `${member.notes.length || 'No'} warning${member.notes.length === 1 ? '' : 's'}`);
    member.notes.forEach(note => add(notes, 'p', '', note));
    notes.classList.toggle('none', member.notes.length === 0);
    notes.open ||= member.curves.length === 0;
  };
  // A drag zooms only its own panel, so all are drawn again over its range, which then holds for other members too.
  chart.on('datazoom', ({ batch: [{ startValue, endValue }] }) => {
    zoom = [startValue, endValue].map(x => x / (population.time ? DAY : 1));
    setTimeout(draw);
  });
  pairChoice.onchange = draw;
  if (population.members.length > 1) {
    add(header, 'button', 'previous', 'Previous').onclick = () => step(-1);
    add(header, 'button', 'next', 'Next').onclick = () => step(1);
  }
  add(header, 'button', 'reset', 'Reset zoom').onclick = () => { zoom = null; draw(); };
  add(header, 'button', 'save', 'Save SVG').onclick = () => saveSvg(plot, member.title);
  new ResizeObserver(() => {
    const stale = chart.getHeight() !== plot.clientHeight;
    chart.resize();
    if (stale) draw();
  }).observe(plot);
  return chosen => {
    member = chosen;
    title.textContent = title.title = member.title;
    pairChoice.replaceChildren(...member.pairs.map(pair => new Option(`${pair.first} less ${pair.second}`)));
    const tails = member.pairs.map(pair => pair.p ?? Infinity);
    pairChoice.selectedIndex = tails.indexOf(least(tails));
    pairChoice.hidden = member.pairs.length < 2;
    draw();
  };
}
