import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadNorthwind } from '../../../demo/data/load.js';
import { buildServer, dotnetEnv, hasDotnet } from './build.js';

export { hasDotnet };

async function contractRows() {
  const { tsImport } = await import('tsx/esm/api');
  return (await tsImport('../../../src/testing/fixture.ts', import.meta.url)).contractRows;
}

/**
 * Starts the server on a database of its own: OData at `/odata`, skip-take at `/api`, gRPC-Web at the root.
 * @param {{ data?: string, port?: number, contract?: boolean, issuer?: string }} options `data` is a folder of Northwind's rows as JSON;
 * `contract` adds the tables of the contract suite; `issuer`, an identity provider, adds the protected routes under `/secure`.
 * @returns {Promise<{ url: string, stop(): Promise<void> }>}
 */
export async function startAspNet({ data, port = 0, contract = false, issuer = '' } = {}) {
  if (!hasDotnet) throw new Error('The ASP.NET server needs the .NET 10 SDK, and there is none on PATH.');
  const rows = { ...(await loadNorthwind(data)), ...(contract && (await contractRows())) };
  const assembly = await buildServer();
  const folder = mkdtempSync(join(tmpdir(), 'gridwright-aspnet-'));
  writeFileSync(join(folder, 'rows.json'), JSON.stringify(rows));

  const settings = Object.entries({ folder, port, contract, issuer }).map(([name, value]) => `--${name}=${value}`);
  const child = spawn('dotnet', [assembly, ...settings], {
    cwd: folder,
    env: { ...dotnetEnv, DOTNET_hostBuilder__reloadConfigOnChange: 'false', DOTNET_EnableDiagnostics: '0' },
  });
  const ended = new Promise((resolve) => child.once('close', resolve)).then(() =>
    rmSync(folder, { recursive: true, force: true }),
  );

  let output = '';
  const url = await new Promise((resolve, reject) => {
    const listen = (text) => {
      output += text;
      const ready = /Listening on (\S+)\s/.exec(output);
      if (ready) resolve(ready[1]);
    };
    for (const stream of [child.stdout, child.stderr]) stream.on('data', listen);
    child.once('error', reject);
    void ended.then(() => {
      const busy = /address already in use/i.test(output);
      reject(
        new Error(
          busy ? `Port ${port} is in use, so the ASP.NET server cannot start.` : `The ASP.NET server ended:\n${output}`,
        ),
      );
    });
  });
  // From here on it writes only about requests that failed with an exception.
  for (const stream of [child.stdout, child.stderr])
    stream.removeAllListeners('data').on('data', (text) => process.stderr.write(text));

  return {
    url,
    async stop() {
      child.stdin.end();
      await ended;
    },
  };
}
