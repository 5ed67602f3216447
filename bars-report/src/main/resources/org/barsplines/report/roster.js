
// The table of a population, which sorts by any column and filters by words and tags.

const NATURAL = new Intl.Collator('en', { numeric: true });

/** The place in a list that a key moves to, or undefined for a key that does not move. */
function placeAfterKey(event, place, count) {
  const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, End: count, Home: -count };
  if (!Object.hasOwn(moves, event.key)) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(count - 1, place + moves[event.key]));
}

/** Orders rows by a column: by its leading numbers if all cells have one, and with empty cells last either way. */
function byColumn(rows, column, direction) {
  const number = row => Number(row.cells[column].split(' ', 1)[0]);
  const isEmpty = row => row.cells[column] === '';
  const compare = rows.every(row => !Number.isNaN(number(row)))
    ? (a, b) => number(a) - number(b)
    : (a, b) => NATURAL.compare(a.cells[column], b.cells[column]);
  return (a, b) => isEmpty(a) - isEmpty(b) || direction * compare(a, b);
}

function addFilters(header, rows, changed) {
  const search = add(header, 'input', 'filter');
  Object.assign(search, { type: 'search', placeholder: 'Filter by words', oninput: changed });
  search.setAttribute('aria-label', 'Filter by words');
  const boxes = [...new Set(rows.flatMap(row => row.tags))].sort().map(tag => {
    const label = add(header, 'label');
    const box = Object.assign(add(label, 'input'), { type: 'checkbox', value: tag, onchange: changed });
    label.append(tag);
    return box;
  });
  return row => {
    const text = row.cells.join(' ').toLowerCase();
    return search.value.toLowerCase().split(/\s+/).every(word => text.includes(word))
      && boxes.every(box => !box.checked || row.tags.includes(box.value));
  };
}

/**
 * Adds the table. Choosing a row calls back with its member, and filtering with the members that remain. The result
 * marks a member's rows, and lists the members in the order shown.
 */
function addRoster(parent, population, choose, filtered) {
  const section = add(parent, 'section', population.members.length > 1 ? 'roster choosing' : 'roster');
  const header = add(section, 'header');
  add(header, 'h2', '', population.heading);
  const scroller = add(section, 'div', 'scroller');
  const table = add(scroller, 'table');
  const head = add(add(table, 'thead'), 'tr');
  const body = add(table, 'tbody');
  const rows = population.rows.map(row => {
    const element = document.createElement('tr');
    row.cells.forEach(cell => add(element, 'td', '', cell));
    element.onclick = () => choose(row.member);
    return { ...row, element };
  });
  let shown = [];
  let chosen;
  const members = () => [...new Set(shown.map(row => row.member))];
  const passes = addFilters(header, rows, () => { fill(); filtered(members()); });
  const count = add(header, 'span', 'count');
  const fill = () => {
    shown = rows.filter(passes);
    body.replaceChildren(...shown.map(row => row.element));
    count.textContent = shown.length < rows.length ? `${shown.length} of ${rows.length}` : '';
  };
  population.columns.forEach((name, column) => {
    const cell = add(head, 'th');
    add(cell, 'button', '', name).onclick = () => {
      const descending = cell.getAttribute('aria-sort') === 'ascending';
      [...head.children].forEach(other => other.removeAttribute('aria-sort'));
      cell.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
      rows.sort(byColumn(rows, column, descending ? -1 : 1));
      fill();
      scroller.scrollTop = 0;
    };
  });
  scroller.tabIndex = 0;
  if (population.members.length > 1) {
    scroller.setAttribute('aria-label', 'Table; the arrow keys choose a row');
    scroller.onkeydown = event => {
      const order = members();
      choose(order[placeAfterKey(event, order.indexOf(chosen), order.length)]);
    };
  }
  const mark = member => {
    chosen = member;
    rows.forEach(row => row.element.classList.toggle('chosen', row.member === member));
    // Only the table scrolls: the page must stay where the reader has it.
    const view = scroller.getBoundingClientRect();
    const boxes = shown.filter(row => row.member === member).map(row => row.element.getBoundingClientRect());
    if (boxes.length > 0 && !boxes.some(box => box.top >= view.top + head.offsetHeight - 1 && box.bottom <= view.bottom)) {
      scroller.scrollTop += boxes[0].top - view.top - view.height / 2;
    }
  };
  fill();
  return { mark, members };
}
