/** A query string with spaces as `%20`, since some services refuse the `+` that `URLSearchParams` writes. */
export function queryString(
  parameters: Iterable<readonly [name: string, value: string | number | boolean | undefined]>,
): string {
  const encode = (text: string): string => encodeURIComponent(text).replace(/%24/g, '$');
  const pairs = [...parameters].flatMap(([name, value]) =>
    value === undefined ? [] : `${encode(name)}=${encode(String(value))}`,
  );
  return pairs.length ? `?${pairs.join('&')}` : '';
}
