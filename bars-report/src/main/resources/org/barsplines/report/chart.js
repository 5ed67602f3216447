
// What every plot does for its reader: zooming, naming the line under the mouse, and saving.

const HOVER_PIXELS = 12;

function createChart(plot) {
  // The chart would take a swipe for a zoom, and keep the page from scrolling.
  for (const type of ['touchstart', 'touchmove', 'touchend']) {
    plot.addEventListener(type, event => event.stopPropagation(), { capture: true, passive: true });
  }
  return echarts.init(plot, null, { renderer: 'svg' });
}

function startZooming(chart) {
  chart.dispatchAction({ type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true });
}

/** The distance from the origin to a segment. */
function distanceTo([x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const share = Math.max(0, Math.min(1, -(x0 * dx + y0 * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x0 + share * dx, y0 + share * dy);
}

/** A layer's labelled lines, or its points as lines of one, in the axes' coordinates. */
function labelledLines(layer, figure) {
  const lines = [[]];
  seriesOf(figure.squareRoot ? rooted(layer) : layer, figure).data.forEach(point => {
    if (point[1] !== null) lines.at(-1).push(point);
    if (point[1] === null || layer.kind === 'points') lines.push([]);
  });
  return layer.labels.map((label, i) => ({ label, points: lines[i] }));
}

function nameOnHover(plot, chart, figure) {
  const lines = figure.layers.filter(layer => layer.labels).flatMap(layer => labelledLines(layer, figure));
  if (lines.length === 0) return;
  const tip = Object.assign(add(plot, 'div', 'tip'), { hidden: true });
  plot.onmouseleave = () => { tip.hidden = true; };
  chart.getZr().on('mousemove', ({ offsetX, offsetY }) => {
    const [here, next] = [0, 1].map(step => chart.convertFromPixel({ gridIndex: 0 }, [offsetX + step, offsetY + step]));
    const pixels = point => point.map((value, i) => (value - here[i]) / (next[i] - here[i]));
    const distances = lines.map(({ points }) => least(points.map((point, i) => distanceTo(pixels(point), pixels(points[i + 1] ?? point)))));
    const nearest = distances.indexOf(least(distances));
    tip.hidden = !(distances[nearest] <= HOVER_PIXELS);
    tip.textContent = lines[nearest]?.label;
    Object.assign(tip.style, { left: `${offsetX}px`, top: `${offsetY}px` });
  });
}

function saveSvg(plot, title) {
  const headroom = 28;
  const svg = plot.querySelector('svg').cloneNode(true);
  const [width, height] = [plot.clientWidth, plot.clientHeight + headroom];
  const part = (tag, attributes, text) => {
    const element = document.createElementNS(svg.namespaceURI, tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return Object.assign(element, { textContent: text });
  };
  svg.removeAttribute('style');
  svg.setAttribute('height', height);
  svg.setAttribute('viewBox', `0 ${-headroom} ${width} ${height}`);
  svg.prepend(
    part('title', {}, title),
    part('rect', { y: -headroom, width, height, fill: '#fff' }, ''),
    part('text', { x: 12, y: -8, fill: INK, style: 'font: bold 16px Helvetica, Arial, sans-serif' }, title));
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }));
  link.download = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}.svg`;
  link.click();
}
