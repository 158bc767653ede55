import { Parser } from 'saxen';
import type { Pacer } from '../pace.js';
import { MAX_RUN } from './sheet.js';
import type { ZipEntry } from './zip.js';

/** Values are as written, with their entities. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their prefixes. */
export interface XmlHandlers {
  open(name: string, attributes: () => Attributes): void;
  /** `text` is what stood since the last tag. */
  close?(name: string, text: string): void;
  onProgress?(fraction: number): void;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const STEP_BYTES = 1 << 16;

export function decodeXml(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  if (!lines.includes('&')) return lines;
  return lines.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]+|\d+));/g, (_, name?: string, code?: string) =>
    name ? ENTITIES[name]! : String.fromCodePoint(Number(`0${code}`)),
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** An entry's text, in pieces small enough to handle between two frames. */
export async function* textOf(entry: ZipEntry, pacer: Pacer): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of entry.chunks()) {
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8');
    for (let start = 0; start < chunk.length; start += STEP_BYTES) {
      yield decoder.decode(chunk.subarray(start, start + STEP_BYTES), { stream: true });
      await pacer.pause();
    }
  }
}

export async function readXml(entry: ZipEntry, pacer: Pacer, handlers: XmlHandlers): Promise<void> {
  let [text, read, readAtLastTag] = ['', 0, 0];
  const parser = new Parser();
  parser.on('text', (raw) => (text += decodeXml(raw)));
  parser.on('cdata', (raw) => (text += raw));
  parser.on('openTag', (name, attributes) => {
    text = '';
    readAtLastTag = read;
    handlers.open(localName(name), attributes);
  });
  parser.on('closeTag', (name) => {
    handlers.close?.(localName(name), text);
    text = '';
  });
  // The parser looks through unfinished text again with each piece, so a long run goes to it in one.
  let waiting = '';
  for await (const piece of textOf(entry, pacer)) {
    if ((read += piece.length) - readAtLastTag > MAX_RUN) throw new Error('A part holds an endless run of text.');
    waiting += piece;
    if (!piece.includes('<')) continue;
    parser.write(waiting);
    waiting = '';
    handlers.onProgress?.(read / entry.size);
  }
  parser.write(waiting).end();
}
