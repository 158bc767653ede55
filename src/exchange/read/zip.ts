// Reads a ZIP archive's entries as streams, without a worker.
export interface ZipEntry {
  /** As declared. Reading fails as soon as it turns out to be untrue. */
  readonly size: number;
  chunks(): AsyncGenerator<Uint8Array>;
}

type Bytes = Uint8Array<ArrayBuffer>;

interface Listing {
  readonly deflated: boolean;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_SIGNATURE = 0x06054b50;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ENTRY_SIGNATURE = 0x02014b50;
const END_LENGTH = 22;
const ZIP64_LOCATOR_LENGTH = 20;
const ENTRY_LENGTH = 46;
const LOCAL_HEADER_LENGTH = 30;
const MAX_COMMENT = 0xffff;
const MAX_DIRECTORY = 8_000_000;
const IN_ZIP64_FIELD = 0xffffffff;
// Deflate expands at most a thousandfold, so this bounds what one step can unpack.
const PACKED_STEP = 1 << 14;
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];

function view(file: Bytes, start: number, length: number): DataView<ArrayBuffer> {
  return new DataView(file.slice(start, start + length).buffer);
}

function readDirectory(file: Bytes): DataView<ArrayBuffer> {
  const tailStart = Math.max(0, file.length - END_LENGTH - MAX_COMMENT - ZIP64_LOCATOR_LENGTH);
  const tail = view(file, tailStart, file.length);
  let end = tail.byteLength - END_LENGTH;
  while (end >= 0 && tail.getUint32(end, true) !== END_SIGNATURE) end--;
  if (end < 0) throw new Error('The archive is cut short.');
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  const locator = end - ZIP64_LOCATOR_LENGTH;
  if (locator >= 0 && tail.getUint32(locator, true) === ZIP64_LOCATOR_SIGNATURE) {
    const record = view(file, Number(tail.getBigUint64(locator + 8, true)), 56);
    [length, offset] = [Number(record.getBigUint64(40, true)), Number(record.getBigUint64(48, true))];
  }
  if (length > MAX_DIRECTORY) throw new Error('The archive lists too many entries.');
  return view(file, offset, length);
}

/** An entry's size, packed size and offset. Those too large for their fields follow in that order, in an extra field. */
function measures(directory: DataView, entry: number, extras: number, extrasEnd: number): number[] {
  let at = extras;
  while (at < extrasEnd && directory.getUint16(at, true) !== 1) at += 4 + directory.getUint16(at + 2, true);
  let used = 0;
  return [24, 20, 42].map((field) => {
    const value = directory.getUint32(entry + field, true);
    return value === IN_ZIP64_FIELD && at < extrasEnd
      ? Number(directory.getBigUint64(at + 4 + 8 * used++, true))
      : value;
  });
}

async function* unpack(
  file: Bytes,
  { deflated, checksum, size, packedSize, offset }: Listing,
): AsyncGenerator<Uint8Array> {
  const header = view(file, offset, LOCAL_HEADER_LENGTH);
  const start = offset + LOCAL_HEADER_LENGTH + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = file.subarray(start, start + packedSize);
  // Framed as gzip, the entry is unpacked by the platform, which also verifies its checksum.
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  const steps = Array.from({ length: Math.ceil(packed.length / PACKED_STEP) }, (_, index) =>
    packed.subarray(index * PACKED_STEP, (index + 1) * PACKED_STEP),
  );
  const pieces = (deflated ? [Uint8Array.from(GZIP_HEADER), ...steps, new Uint8Array(trailer.buffer)] : steps).values();
  const source = new ReadableStream<Bytes>({
    pull(controller) {
      const { value } = pieces.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  const reader = (deflated ? source.pipeThrough(new DecompressionStream('gzip')) : source).getReader();
  try {
    for (let total = 0; ;) {
      const { value } = await reader.read();
      if (!value) return;
      if ((total += value.length) > size) throw new Error('An entry is larger than the archive declares.');
      yield value;
    }
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** The entries by lower-case path. */
export function openZip(file: Bytes): Map<string, ZipEntry> {
  const directory = readDirectory(file);
  const entries = new Map<string, ZipEntry>();
  const decoder = new TextDecoder();
  for (let at = 0; at < directory.byteLength && directory.getUint32(at, true) === ENTRY_SIGNATURE;) {
    const extras = at + ENTRY_LENGTH + directory.getUint16(at + 28, true);
    const extrasEnd = extras + directory.getUint16(at + 30, true);
    const [size, packedSize, offset] = measures(directory, at, extras, extrasEnd) as [number, number, number];
    const deflated = directory.getUint16(at + 10, true) !== 0;
    const listing = { deflated, checksum: directory.getUint32(at + 16, true), size, packedSize, offset };
    const path = decoder.decode(directory.buffer.slice(at + ENTRY_LENGTH, extras));
    entries.set(path.replaceAll('\\', '/').toLowerCase(), { size, chunks: () => unpack(file, listing) });
    at = extrasEnd + directory.getUint16(at + 32, true);
  }
  return entries;
}
