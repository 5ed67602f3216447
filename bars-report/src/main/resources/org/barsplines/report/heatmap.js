
// All members of a population at once: a row for each, and a panel for each condition.

const MAP_COLUMNS = 400;
const MOST_PANELS = 20;
const MAP_MARGIN = { top: 26, bottom: 96, right: 12 };
const BLUE_TO_RED = [[24, 72, 140], [110, 165, 208], [250, 250, 248], [238, 140, 100], [160, 20, 36]];
const DARK_TO_LIGHT = [[30, 18, 70], [48, 90, 140], [36, 150, 138], [120, 204, 90], [250, 232, 60]];

function rampColour(ramp, share) {
  const place = Math.max(0, Math.min(1, share)) * (ramp.length - 1);
  const before = Math.min(ramp.length - 2, Math.floor(place));
  return ramp[before].map((channel, i) => Math.round(channel + (place - before) * (ramp[before + 1][i] - channel)));
}

/** A curve at the map's columns; NaN beyond its own range. */
function resampled(line, [from, to]) {
  const last = line.x.length - 1;
  return new Float64Array(MAP_COLUMNS).map((unused, column) => {
    const place = last * (from + (to - from) * (column + 0.5) / MAP_COLUMNS - line.x[0]) / (line.x[last] - line.x[0]);
    const before = Math.floor(place);
    return line.mean[before] + (place - before) * (line.mean[before + 1] - line.mean[before]);
  });
}

/**
 * A member's curves with the centre and reach of its colours. The reach always exceeds the width of its intervals, so
 * the wiggles of a flat curve stay pale.
 */
function mapRow(population, member, range) {
  const lines = member.curves.map(unpackLine);
  const [from, to] = population.baseline ?? range;
  const all = gather(lines, line => line.mean);
  const usual = gather(lines, line => line.mean.filter((y, i) => line.x[i] >= from && line.x[i] <= to));
  const centre = median(usual.length > 0 ? usual : all);
  const [low, high] = [least(all), most(all)];
  return {
    centre, low, high,
    reach: Math.max(high - centre, centre - low, 1.5 * usualWidth(lines)) || 1,
    values: new Map(member.curves.map((curve, i) => [curve.level, resampled(lines[i], range)])),
  };
}

function colourScales(population, rows) {
  const drawn = rows.filter(row => row.values.size > 0);
  const [low, high] = [least(drawn.map(row => row.low)), most(drawn.map(row => row.high))];
  const centre = population.baseline ? 'baseline' : 'median';
  return [
    {
      name: 'scale each row', ramp: BLUE_TO_RED, ink: INK, share: (y, row) => 0.5 + (y - row.centre) / row.reach / 2,
      ticks: ['−1', '0', '1'], label: `change from the row's ${centre}, as a share of its largest`,
      caption: 'A row whose changes are small beside its intervals stays pale.',
    },
    {
      name: 'one scale for all', ramp: DARK_TO_LIGHT, ink: '#fff', share: y => (y - low) / (high - low || 1),
      ticks: [low, (low + high) / 2, high].map(y => tickLabel(Number(y.toPrecision(3)))), label: population.yLabel,
      caption: '',
    },
  ];
}

const canvasOf = (width, height) => Object.assign(document.createElement('canvas'), { width, height });

/** Fills a box with a grid of cells, each of which has a share of the ramp, or NaN for grey. */
function picture(box, width, height, ramp, shareAt) {
  const colours = Array.from({ length: 256 }, (unused, i) => [...rampColour(ramp, i / 255), 255]);
  const grey = [205, 209, 214, 255];
  const pixels = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    const shares = shareAt(y);
    for (let x = 0; x < width; x++) {
      const colour = colours[Math.round(255 * Math.max(0, Math.min(1, shares(x))))] ?? grey;
      for (let channel = 0; channel < 4; channel++) pixels.data[4 * (y * width + x) + channel] = colour[channel];
    }
  }
  const cells = canvasOf(width, height);
  cells.getContext('2d').putImageData(pixels, 0, 0);
  // SVG keeps a picture's proportions and blurs its pixels, so the cells are stretched here, to a pixel each at least.
  const density = Math.ceil(Math.max(devicePixelRatio, height / box.height));
  const stretched = canvasOf(density * box.width, density * box.height);
  const context = stretched.getContext('2d');
  context.imageSmoothingEnabled = false;
  context.drawImage(cells, 0, 0, stretched.width, stretched.height);
  return { type: 'image', silent: true, style: { image: stretched.toDataURL(), ...box } };
}

function mapText(text, x, y, style) {
  return { type: 'text', silent: true, style: { text: literal(text), x, y, fill: INK, fontSize: 12, align: 'center', ...style } };
}

function colourKey(scale, middle, top) {
  const width = 220;
  return [
    picture({ x: middle - width / 2, y: top, width, height: 10 }, width, 1, scale.ramp, () => x => x / (width - 1)),
    ...scale.ticks.map((tick, i) => mapText(tick, middle + (i - 1) * width / 2, top + 15)),
    mapText(scale.label, middle, top + 30),
  ];
}

/** One condition's picture and heading, a dot at each onset, and a line above the rows without a clear latency. */
function mapPanel(population, { order, rows, range, scale }, level, { left, top, width, height }) {
  const image = picture({ x: left, y: top, width, height }, MAP_COLUMNS, order.length, scale.ramp, place => {
    const row = rows[order[place]];
    const values = row.values.get(level);
    return x => (values ? scale.share(values[x], row) : NaN);
  });
  const members = order.map(index => population.members[index]);
  const down = place => top + height * place / order.length;
  const across = x => left + width * (x - range[0]) / (range[1] - range[0]);
  const line = (shape, style) => ({ type: 'line', silent: true, z: 3, shape, style: { stroke: scale.ink, ...style } });
  const colour = colourOf({ colour: population.levels.indexOf(level) });
  const parts = [
    image,
    mapText(level, left + width / 2, top - 18, { fill: colour, fontWeight: 'bold', fontSize: 13, width, overflow: 'truncate' }),
  ];
  const clear = members.filter(member => member.clear).length;
  if (clear > 0 && clear < order.length) {
    parts.push(line({ x1: left, x2: left + width, y1: down(clear), y2: down(clear) }));
  }
  if (!population.time && Math.min(-range[0], range[1]) > 0.05 * (range[1] - range[0])) {
    parts.push(line({ x1: across(0), x2: across(0), y1: top, y2: top + height }, { lineDash: [2, 3], opacity: 0.6 }));
  }
  const r = Math.max(0.8, Math.min(2.5, height / order.length / 2.5));
  members.forEach((member, place) => member.curves
    .filter(curve => curve.level === level && curve.onset !== null)
    .forEach(curve => parts.push({
      type: 'circle', silent: true, z: 3, shape: { cx: across(curve.onset), cy: down(place + 0.5), r }, style: { fill: scale.ink },
    })));
  return parts;
}

function mapOption(population, view, plot) {
  const { order } = view;
  const levels = population.levels.slice(0, MOST_PANELS);
  const height = plot.clientHeight - MAP_MARGIN.top - MAP_MARGIN.bottom;
  const named = height / order.length >= 13;
  const margin = named ? Math.min(130, 14 + 7 * most(order.map(index => population.members[index].title.length))) : 44;
  const pitch = Math.max(12, Math.floor((plot.clientWidth - margin - MAP_MARGIN.right + 10) / levels.length));
  const grids = levels.map((level, i) => ({ left: margin + i * pitch, top: MAP_MARGIN.top, width: pitch - 10, height }));
  const middle = margin + (levels.length * pitch - 10) / 2;
  const bottom = MAP_MARGIN.top + height;
  const rowLabels = named
    ? { interval: 0, width: margin - 10, overflow: 'truncate', formatter: place => literal(population.members[order[place - 1]].title) }
    : { interval: place => place === 0 || (place + 1) % (order.length > 600 ? 200 : order.length > 150 ? 50 : 10) === 0 };
  return {
    ...BASE_OPTION,
    grid: grids,
    xAxis: grids.map((grid, i) => sharedAxis(population, view.range, { labelled: true, ends: false }, { gridIndex: i, name: '', splitNumber: Math.max(2, Math.round(grid.width / 60)) })),
    yAxis: grids.map((grid, i) => ({
      type: 'category', gridIndex: i, inverse: true, data: order.map((index, place) => place + 1),
      axisLine: { show: false }, axisTick: { show: false }, axisLabel: { show: i === 0, color: INK, ...rowLabels },
    })),
    graphic: [
      ...levels.flatMap((level, i) => mapPanel(population, view, level, grids[i])),
      mapText(population.xLabel, middle, bottom + 26, { fontSize: 13 }),
      ...colourKey(view.scale, middle, bottom + 50),
    ],
  };
}

function mapCaption(population, { order, scale }) {
  const lacking = order.filter(index => !population.members[index].clear).length;
  const rest = lacking === order.length ? `All rows show ${population.lacking}.` : `Under the line: ${lacking} with ${population.lacking}.`;
  return [
    'Click a row, or use the arrow keys, to see its data.',
    lacking > 0 && rest,
    order.some(index => population.members[index].curves.some(curve => curve.onset !== null)) && 'Dots are onsets.',
    scale.caption,
    population.levels.length > MOST_PANELS && `The first ${MOST_PANELS} conditions are drawn.`,
  ].filter(Boolean).join(' ');
}

/** Adds the map. The result draws the members that it is given, in that order, and marks the chosen one. */
function addHeatMap(parent, population, choose) {
  const frame = add(parent, 'figure', 'map');
  const header = add(frame, 'header');
  const title = add(header, 'h2', '', `Sorted by ${population.latencyName}`);
  const scaleChoice = add(header, 'select', 'scale');
  scaleChoice.setAttribute('aria-label', 'Scale of the colours');
  const holder = add(frame, 'div', 'holder');
  holder.tabIndex = 0;
  holder.setAttribute('aria-label', 'Heat map; the arrow keys choose a row');
  const plot = add(holder, 'div', 'plot');
  const marker = add(holder, 'div', 'marker');
  const caption = add(frame, 'figcaption');
  add(header, 'button', 'save', 'Save SVG').onclick = () => saveSvg(plot, title.textContent);

  const ends = population.members.flatMap(member => member.curves.flatMap(curve => curve.range));
  const range = [least(ends), most(ends)];
  const rows = population.members.map(member => mapRow(population, member, range));
  const scales = colourScales(population, rows);
  scales.forEach(scale => scaleChoice.add(new Option(scale.name)));
  const chart = createChart(plot);
  let order = [];
  let chosen;
  const rowHeight = () => (plot.clientHeight - MAP_MARGIN.top - MAP_MARGIN.bottom) / order.length;
  const mark = index => {
    chosen = index;
    marker.hidden = !order.includes(index);
    marker.style.top = `${MAP_MARGIN.top + order.indexOf(index) * rowHeight()}px`;
    marker.style.height = `${rowHeight()}px`;
  };
  const draw = () => {
    const view = { order, rows, range, scale: scales[scaleChoice.selectedIndex] };
    chart.clear();
    if (order.length > 0) chart.setOption(mapOption(population, view, plot));
    caption.textContent = order.length > 0 ? mapCaption(population, view) : 'No row passes the filter.';
    mark(chosen);
  };
  const under = event => order[Math.floor((event.clientY - plot.getBoundingClientRect().top - MAP_MARGIN.top) / rowHeight())];
  holder.onclick = event => choose(under(event));
  holder.onmousemove = event => { holder.title = population.members[under(event)]?.title ?? ''; };
  holder.onkeydown = event => choose(order[placeAfterKey(event, order.indexOf(chosen), order.length)]);
  scaleChoice.onchange = draw;
  new ResizeObserver(() => {
    if (plot.clientWidth > 0 && (chart.getWidth() !== plot.clientWidth || chart.getHeight() !== plot.clientHeight)) {
      chart.resize();
      draw();
    }
  }).observe(plot);
  return { mark, show: shown => { order = shown; draw(); } };
}
