// What component tests share: mounting, waiting, and real keys and mouse.
import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { render } from 'lit';

const PATIENCE_MS = 15_000;
const mounted = [];

// Tab past the last control would go into Firefox's own toolbar, and no click brings the keyboard back from there.
if (navigator.userAgent.includes('Firefox')) {
  const lastStop = Object.assign(document.createElement('span'), { tabIndex: 0 });
  lastStop.addEventListener('keydown', (event) => event.key === 'Tab' && !event.shiftKey && event.preventDefault());
  document.body.after(lastStop);
}

afterEach(() => {
  for (const container of mounted.splice(0)) container.remove();
});

/** Renders a Lit template into the page until the test ends, and gives its first element. */
export function mount(template) {
  const container = document.body.appendChild(document.createElement('div'));
  mounted.push(container);
  render(template, container);
  return container.firstElementChild;
}

export function nextFrame() {
  return new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
}

/** Waits until `check` neither throws nor gives `false` or `null`, and gives its result. */
export async function until(check) {
  const deadline = performance.now() + PATIENCE_MS;
  for (;;) {
    let failure;
    try {
      const result = await check();
      if (result !== false && result !== null) return result;
    } catch (error) {
      failure = error;
    }
    if (performance.now() > deadline) throw failure ?? new Error(`Never became true: ${check}`);
    await nextFrame();
  }
}

/** Every match under a root, through shadow roots too. */
export function findAll(root, selector) {
  const scopes = [root.shadowRoot, root].filter(Boolean);
  return scopes.flatMap((scope) =>
    [...scope.querySelectorAll('*')].flatMap((element) => [
      ...(element.matches(selector) ? [element] : []),
      ...(element.shadowRoot ? findAll(element.shadowRoot, selector) : []),
    ]),
  );
}

/** The first visible match, through shadow roots too; null if there is none. */
export function find(root, selector) {
  return findAll(root, selector).find((element) => element.checkVisibility()) ?? null;
}

/** The text under a node as it is rendered, through shadow roots and slots. */
export function textOf(node) {
  const collect = (each) => {
    if (each.nodeType === Node.TEXT_NODE) return each.data;
    if (each.nodeType === Node.COMMENT_NODE || each.hidden || each.localName === 'style') return '';
    const assigned = each.assignedNodes?.() ?? [];
    const text = [...(assigned.length ? assigned : (each.shadowRoot ?? each).childNodes)].map(collect).join('');
    return each.nodeType === Node.ELEMENT_NODE && getComputedStyle(each).display !== 'inline' ? ` ${text} ` : text;
  };
  return collect(node).replace(/\s+/g, ' ').trim();
}

/** Waits for a visible button or menu item with this name. */
export function button(root, name) {
  return until(() => {
    const found = findAll(root, 'button, [role^=menuitem]').findLast(
      (element) => element.checkVisibility() && (element.getAttribute('aria-label') ?? textOf(element)) === name,
    );
    if (!found) throw new Error(`No button "${name}" in: ${textOf(root).slice(0, 300)}`);
    return found;
  });
}

export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

export function centerOf(element) {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

/** Runs an action while keys such as `Shift` are held down. */
export async function holding(keys, action) {
  for (const down of keys) await sendKeys({ down });
  try {
    await action();
  } finally {
    for (const up of keys.toReversed()) await sendKeys({ up });
  }
}

/** Presses keys in turn. A chord is written `Control+End`. */
export async function press(...chords) {
  for (const chord of chords) {
    const keys = chord.split(/\+(?=.)/);
    // Only Chromium's driver knows the space bar by name.
    const key = keys.at(-1).replace(/^Space$/, ' ');
    await holding(keys.slice(0, -1), () => sendKeys({ press: key }));
  }
}

export function type(text) {
  return sendKeys({ type: text });
}

/** Whether a pointer at the middle of an element would be over it. */
export function isUncovered(element) {
  const hits = element.getRootNode().elementFromPoint?.(...centerOf(element));
  return Boolean(hits) && (element.contains(hits) || (element.getRootNode().host?.contains(hits) ?? false));
}

/** Where to click: like a person, this scrolls to what is out of sight, and waits for what is still moving. */
async function aimAt(element) {
  if (!isUncovered(element)) element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  let last;
  return until(() => {
    const [before, now] = [last, (last = centerOf(element))];
    return String(before) === String(now) && now;
  });
}

let lastClick;

export async function click(element, modifiers = []) {
  const position = await aimAt(await element);
  // Firefox and WebKit would take a second click on the same pixel for a double click.
  if (String(position) === String(lastClick)) position[0]++;
  lastClick = position;
  await holding(modifiers, () => sendMouse({ type: 'click', position }));
}

export async function drag(from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: from.map((start, axis) => Math.round((start + to[axis]) / 2)) });
  await sendMouse({ type: 'move', position: to });
  await sendMouse({ type: 'up' });
}

/** `it` or `describe` for what only Chromium's driver can do. In the other engines such a test does not exist. */
export function inChromium(define) {
  return isChromium ? define : () => {};
}

export const isChromium = navigator.userAgent.includes('Chrome');

/** Sends a DevTools command, for what only Chromium can be driven to do: IME, touch, time zones. */
export async function devTools(method, params = {}) {
  return (await executeServerCommand('cdp', { method, params })).result;
}

/** Saves a picture of the page, for looking at while working on a test. */
export function screenshot(path) {
  return executeServerCommand('screenshot', { path });
}
