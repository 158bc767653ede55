const WEB = ['http:', 'https:'];

/** The address if it leads to the web, here or elsewhere. Any other scheme, such as `javascript:`, gives `undefined`. */
export function safeUrl(address: string): string | undefined {
  try {
    const url = new URL(address, document.baseURI);
    return address.trim() && WEB.includes(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** As `safeUrl`, for what people type: `example.com` is a site, and plain words are no address at all. */
export function siteUrl(text: string): string | undefined {
  const address = text.trim();
  if (/^[\p{L}\d-]+(\.[\p{L}\d-]+)+(:\d+)?([/?#]|$)/u.test(address)) return safeUrl(`https://${address}`);
  return /^(https?:)?\//i.test(address) ? safeUrl(address) : undefined;
}
