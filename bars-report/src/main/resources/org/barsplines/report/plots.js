'use strict';

// Okabe and Ito's palette, which readers with any colour vision can tell apart.
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#6a51a3', '#8c6d31'];
const INK = '#1c2430';
const DAY = 86400000;
const BASE_OPTION = {
  animation: false, useUTC: true, backgroundColor: '#fff', textStyle: { fontFamily: 'Helvetica, Arial, sans-serif' },
};
// Never shown; it lets a drag zoom x.
const ZOOM_TOOL = { itemSize: 0, showTitle: false, feature: { dataZoom: { filterMode: 'none', yAxisIndex: false } } };

const colourOf = layer => (layer.colour < 0 ? '#5b6470' : PALETTE[layer.colour % PALETTE.length]);
// ECharts reads {style|text} as markup, so a brace in the user's text is followed by a zero-width space.
const literal = text => text.replaceAll('{', '{\u200b');

function tickLabel(value) {
  const size = Math.abs(value);
  const plain = Number(value.toPrecision(13));
  return size !== 0 && (size < 1e-4 || size >= 1e13) ? plain.toExponential() : String(plain);
}

/** A series that draws one shape from all of a layer's points, and whose data only set the axes' range. */
function shapeSeries(layer, x, render) {
  const values = layer.y.concat(layer.upper).filter(value => value !== null);
  const range = (list, pick) => list.reduce((a, b) => pick(a, b), list[0]);
  return {
    type: 'custom',
    clip: true,
    silent: true,
    encode: { x: [0, 1], y: [2, 3] },
    data: [[range(x, Math.min), range(x, Math.max), range(values, Math.min), range(values, Math.max)]],
    renderItem: (params, api) => render((i, y) => api.coord([x[i], y])),
  };
}

function seriesOf(layer, figure) {
  const color = colourOf(layer);
  const factor = figure.time ? DAY : figure.log ? Math.LOG10E : 1;
  const x = layer.x.map(value => (value === null ? null : value * factor));
  const data = x.map((value, i) => [value, layer.y[i]]);
  const line = lineStyle => ({ type: 'line', data, showSymbol: false, z: 4, lineStyle: { color, ...lineStyle } });
  const pale = layer.pale ?? layer.name.includes('band');
  const kinds = {
    line: () => line({ width: 2.2 }),
    dashed: () => line({ width: 1.4, type: 'dashed' }),
    trace: () => ({ ...line({ width: 0.8, opacity: 0.6 }), z: 2 }),
    points: () => ({
      type: 'scatter', data, z: 3, progressive: 0, symbolSize: x.length > 1000 ? 3 : 5,
      itemStyle: { color, opacity: x.length > 1000 ? 0.4 : 0.7 },
    }),
    bars: () => ({
      type: 'bar', data, z: 1, barCategoryGap: '12%', barMaxWidth: 120,
      itemStyle: { color, opacity: layer.colour < 0 ? 0.3 : 0.8 },
    }),
    band: () => ({
      itemStyle: { color, opacity: pale ? 0.14 : 0.36 },
      ...shapeSeries(layer, x, at => ({
        type: 'polygon',
        shape: { points: layer.y.map((y, i) => at(i, y)).concat(layer.upper.map((y, i) => at(i, y)).reverse()) },
        style: { fill: color, opacity: pale ? 0.12 : 0.25 },
      })),
    }),
    strokes: () => ({
      z: 5,
      ...shapeSeries(layer, x, at => ({
        type: 'path',
        shape: { pathData: layer.y.map((y, i) => `M${at(i, y)}L${at(i, layer.upper[i])}`).join('') },
        style: { stroke: color, fill: 'none', lineWidth: layer.width ?? (x.length > 500 ? 0.8 : 1.5) },
      })),
    }),
  };
  return { name: literal(layer.name), itemStyle: { color }, emphasis: { disabled: true }, ...kinds[layer.kind]() };
}

function axis(label, gap, extra) {
  return {
    type: 'value', scale: true, name: literal(label), nameLocation: 'middle', nameGap: gap,
    nameTextStyle: { color: INK, fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: INK } },
    axisTick: { show: true },
    axisLabel: { color: INK, formatter: tickLabel, hideOverlap: true },
    splitLine: { show: false },
    ...extra,
  };
}

/** Room for the y axis's labels, which are long when the values are large beside their range. */
function labelWidth(figure) {
  const values = figure.layers.flatMap(layer => layer.y.concat(layer.upper ?? [])).filter(value => value !== null);
  const largest = values.reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  const range = values.reduce((a, b) => Math.max(a, b), -Infinity) - values.reduce((a, b) => Math.min(a, b), Infinity);
  const figures = Math.max(1, Math.log10(largest) + 1) + Math.max(0, 2 - Math.log10(range || 1));
  return 7 * Math.min(13, Math.ceil(figures) + 1);
}

function rooted(layer) {
  const roots = values => values?.map(value => (value === null ? null : Math.sqrt(value)));
  return { ...layer, y: roots(layer.y), upper: roots(layer.upper) };
}

function optionOf(figure) {
  const icons = { line: 'path://M0 4h20v2H0z', dashed: 'path://M0 4h8v2H0zM12 4h8v2h-8z', points: 'circle' };
  icons.trace = icons.line;
  const named = new Map(figure.layers.filter(layer => layer.name).map(layer => [layer.name, layer]));
  const hasBars = figure.layers.some(layer => layer.kind === 'bars');
  const margin = hasBars ? 0.02 : 0.01;
  const snug = {
    min: range => (range.max > range.min ? range.min - margin * (range.max - range.min) : undefined),
    max: range => (range.max > range.min ? range.max + margin * (range.max - range.min) : undefined),
    axisLabel: { color: INK, hideOverlap: true, showMinLabel: false, showMaxLabel: false, ...(figure.time ? {} : { formatter: tickLabel }) },
  };
  if (figure.log) {
    snug.axisLabel.formatter = power => tickLabel(Number((10 ** power).toPrecision(3)));
  }
  const xAxis = figure.categories
    ? {
      // A value axis, so that several marks can stand side by side at one category.
      min: -1, max: figure.categories.length, minInterval: 1, splitNumber: Math.min(20, figure.categories.length + 1),
      axisLabel: { color: INK, hideOverlap: true, formatter: index => literal(figure.categories[index] ?? '') },
    }
    : { ...snug, type: figure.time ? 'time' : 'value' };
  const room = labelWidth(figure);
  const yAxis = { scale: !hasBars, splitLine: { lineStyle: { color: '#eef1f4' } } };
  if (figure.squareRoot) {
    yAxis.axisLabel = { color: INK, hideOverlap: true, formatter: root => tickLabel(Number((root * root).toPrecision(4))) };
  }
  const layers = figure.squareRoot ? figure.layers.map(rooted) : figure.layers;
  return {
    ...BASE_OPTION,
    grid: { left: room + 36, right: 26, top: named.size > 1 ? 38 : 14, bottom: 48 },
    legend: {
      show: named.size > 1, type: 'scroll', top: 6, itemWidth: 18, itemHeight: 9,
      data: [...named.values()].map(layer => ({ name: literal(layer.name), icon: icons[layer.kind] ?? 'rect' })),
    },
    toolbox: ZOOM_TOOL,
    xAxis: axis(figure.xLabel, 28, xAxis),
    yAxis: axis(figure.yLabel, room + 14, yAxis),
    series: layers.filter(layer => layer.x.length > 0).map(layer => seriesOf(layer, figure)),
  };
}
