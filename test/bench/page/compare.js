// The in-page half of the comparison: acts through a driver and waits for the right text to be painted.
import { box, frame, randomRows, timed, until } from './frames.js';
import { HEADER, screenOf } from './screen.js';

const STEP_PATIENCE = 3000;
const rows = [];
let driver, columns, rowHeight, answers, needle, screen, found;

/** The formatters are made on first use, so that every grid pays for them while it mounts. */
function withFormat(column) {
  let numbers, dates;
  const day = { year: 'numeric', month: '2-digit', day: '2-digit', timeZone: 'UTC' };
  const format = {
    number: (value) => (numbers ??= new Intl.NumberFormat('en', { maximumFractionDigits: 20 })).format(value),
    date: (value) => (dates ??= new Intl.DateTimeFormat('en', day)).format(Date.parse(value)),
  }[column.type];
  return column.field === 'id' ? column : { ...column, format };
}

function showsAnswer(name) {
  const cells = screen.visible(Object.values(answers[name])[0].field);
  found = Object.keys(answers[name]).find((key) => cells.every((cell, i) => cell.text === answers[name][key].top[i]));
  return found ? screen.lastColumnMatches() : `top cell is "${cells[0].text}"`;
}

function scrollToMiddle(answer, check, patience) {
  driver.scrollTo(answer.middle);
  return until(() => {
    const cells = screen.visible(answer.field);
    const ok = [0, 1, 2].some((shift) => cells.every((cell, i) => cell.text === answer.mid[i + shift]));
    return ok ? check() : `middle of the result shows "${cells[0].text}"`;
  }, patience);
}

async function scrollThrough(targets) {
  for (const target of targets) {
    driver.scrollTo(target);
    await until(() => screen.showsRow(target, 1), STEP_PATIENCE);
  }
  return { steps: targets.length };
}

async function query(name, act, patience) {
  act();
  await until(() => showsAnswer(name), patience);
  return { order: found };
}

const scenarios = {
  async mount(patience) {
    const { compare } = new Intl.Collator('en');
    await driver.mount(box, columns, rows, { rowHeight, headerHeight: HEADER, compare });
    await until(() => screen.showsRow(0), patience);
  },
  sortNumber: (patience) => query('sortNumber', () => driver.sort('amount', 'desc'), patience),
  sortText: (patience) => query('sortText', () => driver.sort('name', 'asc'), patience),
  sortCollator: (patience) => query('sortCollator', () => driver.sort('contact', 'asc'), patience),
  async wholeOrder(patience) {
    await query('wholeOrder', () => driver.sort('contact', 'desc'), patience);
    await scrollToMiddle(answers.wholeOrder.locale, screen.lastColumnMatches, patience);
  },
  filter: (patience) => query('filter', () => driver.filter('name', needle), patience),
  search: (patience) => query('search', () => driver.search(needle), patience),
  async group(patience) {
    driver.group('country');
    await until(() => {
      const texts = [...driver.groupRows()].map((row) => row.textContent).join();
      return answers.group.every((country) => texts.includes(country)) ? undefined : `the groups are "${texts}"`;
    }, patience);
  },
  /** What a checked frame costs when nothing changes. */
  async idle() {
    for (let i = 0; i < 20; i++) await until(() => screen.showsRow(0), STEP_PATIENCE);
    return { steps: 20 };
  },
  scroll: () => scrollThrough(Array.from({ length: 120 }, (_, i) => 3 * (i + 1))),
  jump: () => scrollThrough(randomRows(60, rows.length - 100)),
  async across() {
    const steps = 120;
    for (let step = 1; step <= steps; step++) {
      driver.scroller().scrollLeft = step * columns[0].width;
      const { field } = columns[step + 11];
      const right = () => screen.visible(field).every((cell, i) => cell.text === String(rows[i][field]));
      await until(() => (right() ? undefined : `column ${field} is wrong`), STEP_PATIENCE);
    }
    return { steps };
  },
  /** Drags the native scrollbar to its end. */
  async reach(patience) {
    const scroller = driver.scroller();
    await until(() => {
      const cell = [...driver.cells(0)].find((el) => el.textContent.trim() === String(rows.length - 1));
      const last = cell?.getBoundingClientRect();
      if (last?.height && last.top > HEADER && last.bottom <= box.clientHeight + 1) return;
      setTimeout(() => (scroller.scrollTop = scroller.scrollHeight));
      return `stops at row ${screen.visible('id').at(-1).text}`;
    }, patience / 3);
  },
};

const UNDO = {
  filter: () => driver.filter('name', ''),
  search: () => driver.search(''),
  group: () => driver.group(null),
};

window.bench = {
  /** Returns the scenarios that the driver cannot do. */
  async load(setup) {
    ({ rowHeight, answers, needle } = setup);
    columns = setup.formatted ? setup.columns.map(withFormat) : setup.columns;
    for (const part of setup.parts) for (const row of await (await fetch(part)).json()) rows.push(row);
    driver = (await import(setup.driver)).default;
    screen = screenOf({ driver, columns, rowHeight, rowAt: (id) => rows[id] });
    return [...(driver.unsupported ?? []), ...['search', 'group'].filter((name) => !driver[name])];
  },

  measure: (name, patience) => timed(() => scenarios[name](patience)),

  /** Untimed: checks all 12 columns and the middle of the result, then goes back to the starting state. */
  async verifyAndReset(name, patience) {
    if (name === 'reach' || name === 'across') return;
    if (name !== 'group') {
      const problem = await frame(screen.everythingMatches);
      if (problem) throw new Error(`wrong result: ${problem}`);
    }
    if (answers[name]) {
      const answer = answers[name][found];
      if (answer && name !== 'wholeOrder') await scrollToMiddle(answer, screen.everythingMatches, patience);
      if (UNDO[name]) UNDO[name]();
      else driver.sort(null);
      for (let i = 0; i < 3; i++) await frame();
    }
    await until(() => {
      const problem = screen.showsRow(0);
      if (problem) setTimeout(() => driver.scrollTo(0));
      return problem;
    }, patience);
  },
};
