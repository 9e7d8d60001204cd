/** The language server on standard input and output. This is a bundle of its own, which only `camlet lsp` loads. */
import { createReadStream, fstatSync } from 'node:fs';
import { Socket } from 'node:net';
import { PassThrough, type Readable, Writable } from 'node:stream';
import { createConnection, type WatchDog } from 'vscode-languageserver';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { INTERFACES } from '../../generated/interfaces.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';
import { takeLanguageFlags } from '../invocation/flags.ts';
import { serve } from '../language-server/server.ts';
import { builtFile } from './bundles.ts';
import { openLibrary } from './library-file.ts';
import { createNodeHost } from './node-host.ts';

/** camlet runs in a worker thread, whose `process.stdin` is not the process's. */
function standardInput(): Readable {
  const status = fstatSync(0);
  // A read of a pipe as a file would wait in another thread, and keep the process from exiting.
  return status.isFIFO() || status.isSocket()
    ? new Socket({ fd: 0, writable: false })
    : createReadStream('', { fd: 0 });
}

/** Gives the exit status, which the protocol has be 1 unless the editor asked for a shutdown first. */
export function serveStandardStreams(languageArgs: readonly string[]): Promise<number> {
  const host = createNodeHost([]);
  const { settings, directories, opens } = takeLanguageFlags(languageArgs).language;
  return new Promise((exit) => {
    const watchDog: WatchDog = { shutdownReceived: false, initialize: () => {}, exit };
    const end = (): void => exit(watchDog.shutdownReceived ? 0 : 1);
    const output = new Writable({
      write: (bytes: Uint8Array, _encoding, done) => {
        try {
          host.stdout?.write?.(bytes);
          done();
        } catch {
          end();
        }
      },
    });
    const input = standardInput().pipe(new PassThrough(), { end: false });
    // The end of the input is kept from the connection, which would drop the messages that still wait for an answer.
    const reader = Object.assign(new StreamMessageReader(input), { partialMessageTimeout: 0 });
    process.once('beforeExit', end);
    const connection = createConnection(
      (logger) => createProtocolConnection(reader, new StreamMessageWriter(output), logger),
      watchDog,
    );
    const interfaceFolder = encodeUtf8(builtFile('stdlib'));
    serve(connection, {
      library: openLibrary(),
      interfaces: INTERFACES,
      interfaceFolder,
      host,
      settings,
      directories,
      opens,
    });
  });
}
