// Letters whose stroke or ligature Unicode does not count as an accent.
const PLAIN: Readonly<Record<string, string>> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };

/** A heading without its case, spaces, punctuation and accents. */
export function foldHeading(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}%#]/gu, '')
    .replace(/[ßæœøłđı]/g, (letter) => PLAIN[letter]!);
}
