import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import type { RequestListener, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import type { Argv, CommandModule } from 'yargs';
import { UsageError } from '../../invocation/flags.ts';
import { writeText } from '../../invocation/invocation.ts';
import { builtFile } from '../bundles.ts';
import type { CommandContext } from './command.ts';

const LOOPBACK = '127.0.0.1';

/** A browser keeps drafts by address, so the port is the same each time if it can be. */
const USUAL_PORT = 8540;

const USAGE = `camlet playground [--port N]

Serves the playground to this machine alone, until Ctrl-C. Programs run in the browser.
The page is a folder of static files, which any web server can serve instead.`;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
};

/** A request can only choose among the files that were read at the start. */
function fileServer(folder: string): RequestListener {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(`${folder}/${name}`)]));
  return ({ method, url = '' }, response) => {
    const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const contents = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { allow: 'GET, HEAD' }).end();
    else if (!contents) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found\n');
    else {
      const type = `${MEDIA_TYPES[extname(path)] ?? 'text/plain'}; charset=utf-8`;
      response
        .writeHead(200, { 'content-type': type, 'content-length': contents.length, 'cache-control': 'no-cache' })
        .end(contents);
    }
  };
}

/** Gives the reason if it cannot. */
async function listen(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return undefined;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === 'EADDRINUSE' ? 'it is in use' : code === 'EACCES' ? 'permission denied' : message;
  }
}

function portOf(text: unknown): number | undefined {
  if (text === undefined) return undefined;
  if (typeof text === 'string' && /^\d+$/.test(text) && Number(text) < 65536) return Number(text);
  throw new UsageError('--port takes one number, from 0 to 65535');
}

async function servePlayground(chosenPort: number | undefined, { host, setStatus }: CommandContext): Promise<void> {
  const folder = builtFile('playground');
  // Loaded here, since the other commands would start more slowly.
  const server = process.getBuiltinModule('node:http').createServer(fileServer(folder));
  let obstacle = await listen(server, chosenPort ?? USUAL_PORT);
  if (obstacle && chosenPort === undefined) obstacle = await listen(server, 0);
  if (obstacle) {
    writeText(host.stderr, `camlet: cannot listen on port ${chosenPort ?? USUAL_PORT}: ${obstacle}\n`);
    setStatus(2);
    return;
  }
  const { port } = server.address() as AddressInfo;
  writeText(host.stdout, `The playground is at http://${LOOPBACK}:${port}/\nCtrl-C stops it.\n`);
  await once(server, 'close');
}

export function playgroundCommand(context: CommandContext): CommandModule {
  return {
    command: 'playground',
    describe: 'Serve the playground, a page that runs OCaml in your browser',
    builder: (parser: Argv) =>
      parser.usage(USAGE).option('port', {
        type: 'string',
        describe: `The port: 0 for any. By default ${USUAL_PORT}, or any if that is taken`,
      }),
    handler: ({ port }) => servePlayground(portOf(port), context),
  };
}
