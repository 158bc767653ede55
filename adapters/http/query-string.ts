/** A query string with spaces as `%20`, since some services refuse the `+` that `URLSearchParams` writes. */
export function queryString(
  parameters: Iterable<readonly [name: string, value: string | number | boolean | undefined]>,
): string {
  // Half of a surrogate pair, as left by cutting text short, cannot be encoded.
  const encode = (text: string): string =>
    encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD')).replace(/%24/g, '$');
  const pairs = [...parameters].flatMap(([name, value]) =>
    value === undefined ? [] : `${encode(name)}=${encode(String(value))}`,
  );
  return pairs.length ? `?${pairs.join('&')}` : '';
}
