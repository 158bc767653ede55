// The part of Puppeteer's page that the tests use, spoken in W3C WebDriver.
// The runner's own WebDriver launcher cannot hold a key down, which Shift+click and every chord need.
import { writeFile } from 'node:fs/promises';

const KEYS = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Alt: '\uE00A',
  Escape: '\uE00C',
  PageUp: '\uE00E',
  PageDown: '\uE00F',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
  Insert: '\uE016',
  Delete: '\uE017',
  Meta: '\uE03D',
  '\n': '\uE006',
  ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`F${n + 1}`, String.fromCharCode(0xe031 + n)])),
};
const BUTTONS = { left: 0, middle: 1, right: 2 };

function keyAction(type, key) {
  const value = KEYS[key] ?? key;
  if ([...value].length > 1) throw new Error(`WebDriver has no key "${key}".`);
  return { type, value };
}

const stroke = (key) => [keyAction('keyDown', key), keyAction('keyUp', key)];
const moveTo = (x, y) => ({ type: 'pointerMove', x, y, duration: 0 });
const buttonAction = (type, { button = 'left' } = {}) => ({ type, button: BUTTONS[button] });

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}. ${value.message}`);
  return value;
}

export class WebDriverPage {
  #session;

  static async open(driver, capabilities) {
    const { sessionId } = await request('POST', `${driver}/session`, { capabilities: { alwaysMatch: capabilities } });
    return new WebDriverPage(`${driver}/session/${sessionId}`);
  }

  constructor(session) {
    this.#session = session;
  }

  keyboard = {
    down: (key) => this.#act('key', [keyAction('keyDown', key)]),
    up: (key) => this.#act('key', [keyAction('keyUp', key)]),
    press: (key) => this.#act('key', stroke(key)),
    type: (text) => this.#act('key', [...text].flatMap(stroke)),
  };

  mouse = {
    move: (x, y) => this.#act('pointer', [moveTo(x, y)]),
    down: (options) => this.#act('pointer', [buttonAction('pointerDown', options)]),
    up: (options) => this.#act('pointer', [buttonAction('pointerUp', options)]),
    click: (x, y, options) =>
      this.#act('pointer', [moveTo(x, y), buttonAction('pointerDown', options), buttonAction('pointerUp', options)]),
  };

  goto(url) {
    return this.#post('url', { url });
  }

  moveWindow({ x, y }) {
    return this.#post('window/rect', { x, y });
  }

  /** WebDriver sizes the window, toolbar included. */
  async setViewport({ width, height }) {
    const script = 'return [outerWidth - innerWidth, outerHeight - innerHeight]';
    const [frameWidth, frameHeight] = await this.#post('execute/sync', { script, args: [] });
    await this.#post('window/rect', { width: width + frameWidth, height: height + frameHeight });
  }

  async screenshot({ path }) {
    const picture = Buffer.from(await request('GET', `${this.#session}/screenshot`), 'base64');
    await writeFile(path, picture);
    return picture;
  }

  close() {
    return request('DELETE', this.#session);
  }

  #act(type, actions) {
    return this.#post('actions', { actions: [{ type, id: type, actions }] });
  }

  #post(command, body) {
    return request('POST', `${this.#session}/${command}`, body);
  }
}
