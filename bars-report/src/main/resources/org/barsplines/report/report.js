
function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return element;
}

function addFigure(parent, figure) {
  const frame = add(parent, 'figure', figure.wide ? 'wide' : '');
  const header = add(frame, 'header');
  add(header, 'h2', '', figure.title);
  const plot = add(frame, 'div', 'plot');
  add(frame, 'figcaption', '', figure.caption);
  const chart = createChart(plot);
  const draw = () => {
    chart.setOption(optionOf(figure), true);
    startZooming(chart);
  };
  add(header, 'button', 'reset', 'Reset zoom').onclick = () => { chart.clear(); draw(); };
  add(header, 'button', 'save', 'Save SVG').onclick = () => saveSvg(plot, figure.title);
  new ResizeObserver(() => chart.resize()).observe(plot);
  draw();
  nameOnHover(plot, chart, figure);
}

function addTable(parent, block) {
  const section = add(parent, 'section');
  add(section, 'h2', '', block.heading);
  const table = add(section, 'table');
  const head = add(table, 'tr');
  block.columns.forEach(name => add(head, 'th', '', name));
  block.rows.forEach(cells => {
    const row = add(table, 'tr');
    cells.forEach(cell => add(row, 'td', '', cell));
  });
}

const content = JSON.parse(document.getElementById('content').textContent);
const main = document.querySelector('main');
document.title = content.title;
add(main, 'h1', '', content.title);
add(add(main, 'p', 'subtitle', content.subtitle), 'span', 'hint', ' Drag across a plot to zoom in.');
for (const block of content.blocks) {
  if (block.figures) {
    const grid = add(main, 'div', 'figures');
    block.figures.forEach(figure => addFigure(grid, figure));
  } else if (block.population) {
    addPopulation(main, block.population);
  } else if (block.folded) {
    const details = add(main, 'details', 'message');
    add(details, 'summary', '', block.summary);
    block.folded.forEach(text => add(details, 'p', '', text));
  } else if (block.command) {
    add(main, 'pre', 'command', block.command);
  } else if (block.paragraph) {
    add(main, 'p', '', block.paragraph);
  } else if (block.rows) {
    addTable(main, block);
  } else {
    add(main, 'p', block.good ? 'message good' : 'message', block.message);
  }
}

// Paper cannot be unfolded.
addEventListener('beforeprint', () => {
  const folded = [...document.querySelectorAll('details:not([open])')];
  const unfold = open => folded.forEach(details => { details.open = open; });
  unfold(true);
  addEventListener('afterprint', () => unfold(false), { once: true });
});
