import { readFile, stat } from 'node:fs/promises';

const MAX_BYTES = 64 * 2 ** 20;

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1])) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w.-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  // .NET declares UTF-16 for any XML that was written to a string, however that was then saved.
  return declared && !/^utf/i.test(declared) ? declared : 'utf-8';
}

/** A file's text. Its byte-order mark or XML declaration names the encoding; PowerShell's `>` writes UTF-16. */
export async function readText(file: string): Promise<string> {
  const found = await stat(file).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`There is no file ${file}. The address of a service starts with http:// or https://.`);
  });
  if (found.isDirectory()) throw new Error(`${file} is a folder. Name the file that describes the service.`);
  if (found.size > MAX_BYTES) throw new Error(`${file} is larger than 64 MiB.`);
  const bytes = await readFile(file);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n').trimStart();
  } catch (cause) {
    throw new Error(`${file} cannot be read as ${encoding} text. Save it as UTF-8.`, { cause });
  }
}
