let lastStamp = 0;

/** A UUID that sorts by when it was made (RFC 9562, version 7), which keeps database indexes compact. */
export function uuidv7(): string {
  // Borrowing the next millisecond keeps ids made together in order.
  lastStamp = Math.max(Date.now(), lastStamp + 1);
  const random = crypto.getRandomValues(new Uint8Array(10));
  random[0] = 0x70 | (random[0]! & 0x0f);
  random[2] = 0x80 | (random[2]! & 0x3f);
  const hex =
    lastStamp.toString(16).padStart(12, '0') + [...random].map((byte) => byte.toString(16).padStart(2, '0')).join('');
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
