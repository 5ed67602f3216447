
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

/** Tests a text for the start of each word that was typed. A word does not find its own denial. */
function wordTests(query) {
  return (query.match(/(?:\bnot? +)?\S+/gi) ?? []).map(word => new RegExp(
    `(?<![\\p{L}\\p{N}]|\\bnot? )${word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&').replace(/ +/, ' ')}`, 'iu'));
}

/** A menu of a column's values, which gives its test of a row. */
function addMenu(header, name, column, rows, changed) {
  const menu = Object.assign(add(header, 'select', 'menu'), { onchange: changed });
  menu.setAttribute('aria-label', name);
  menu.add(new Option(`any ${name}`));
  [...new Set(rows.map(row => row.cells[column]))].sort(NATURAL.compare).forEach(value => menu.add(new Option(value, value)));
  return row => menu.selectedIndex === 0 || row.cells[column] === menu.value;
}

/** Adds the controls, and gives the function that keeps the rows which pass them. */
function addFilters(header, population, rows, changed) {
  const search = add(header, 'input', 'filter');
  Object.assign(search, { type: 'search', placeholder: 'Filter by words', oninput: changed });
  search.setAttribute('aria-label', 'Filter by words');
  const menus = population.menus.map(column => addMenu(header, population.columns[column], column, rows, changed));
  const boxes = [...new Set(rows.flatMap(row => row.tags))].sort().map(tag => {
    const label = add(header, 'label');
    const box = Object.assign(add(label, 'input'), { type: 'checkbox', value: tag, onchange: changed });
    label.append(tag);
    return row => !box.checked || row.tags.includes(tag);
  });
  const textOf = row => row.cells.filter((cell, column) => !population.unsearched.includes(column)).join('\n');
  return () => {
    const tests = [...menus, ...boxes, ...wordTests(search.value).map(word => row => word.test(textOf(row)))];
    return rows.filter(row => tests.every(test => test(row)));
  };
}

/**
 * Adds the table. Choosing a row calls back with its member, and filtering with the members that remain. The result
 * marks a member's rows, lists the members in the order shown, and steps to a neighbour.
 */
function addRoster(parent, population, choose, filtered) {
  const section = add(parent, 'section', population.members.length > 1 ? 'roster choosing' : 'roster');
  const header = add(section, 'header');
  add(header, 'h2', '', population.heading);
  const scroller = add(section, 'div', 'scroller');
  const table = add(scroller, 'table');
  const head = add(add(table, 'thead'), 'tr');
  const body = add(table, 'tbody');
  // Sorting parts a member's rows, so keys move on from the row that the reader is at.
  let cursor;
  const rows = population.rows.map(row => {
    const element = document.createElement('tr');
    row.cells.forEach(cell => add(element, 'td', '', cell));
    const own = { ...row, element };
    element.onclick = () => {
      cursor = own;
      choose(row.member);
    };
    return own;
  });
  let shown = [];
  const members = () => [...new Set(shown.map(row => row.member))];
  const passing = addFilters(header, population, rows, () => { fill(); filtered(members()); });
  const count = add(header, 'span', 'count');
  const fill = () => {
    shown = passing();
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
  const moveTo = place => {
    const from = shown.indexOf(cursor);
    const onward = place > from ? shown.slice(place) : shown.slice(0, place + 1).reverse();
    cursor = onward.find(row => row.member !== cursor?.member) ?? shown[place] ?? cursor;
    return cursor?.member;
  };
  scroller.tabIndex = 0;
  if (population.members.length > 1) {
    scroller.setAttribute('aria-label', 'Table; the arrow keys choose a row');
    scroller.onkeydown = event => {
      const place = placeAfterKey(event, shown.indexOf(cursor), shown.length);
      if (place !== undefined && shown[place] !== cursor) choose(moveTo(place));
    };
  }
  const mark = member => {
    rows.forEach(row => row.element.classList.toggle('chosen', row.member === member));
    if (cursor?.member !== member || !shown.includes(cursor)) cursor = shown.find(row => row.member === member);
    // Only the table scrolls: the page must stay where the reader has it.
    const view = scroller.getBoundingClientRect();
    const box = cursor?.element.getBoundingClientRect();
    if (box && (box.top < view.top + head.offsetHeight - 1 || box.bottom > Math.min(view.bottom, Math.max(innerHeight, view.top + 100)))) {
      scroller.scrollTop += box.top - view.top - head.offsetHeight - 2 * box.height;
    }
  };
  fill();
  return { mark, members, neighbour: step => moveTo(shown.indexOf(cursor) + step) };
}
