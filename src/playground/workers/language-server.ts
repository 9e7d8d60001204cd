/** The handlers of `camlet lsp`, on a worker's messages. */

import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { INTERFACES } from '../../../generated/interfaces.ts';
import { LIBRARY } from '../../../generated/library.ts';
import { serve } from '../../language-server/server.ts';

export function serveLanguage(): void {
  const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
  serve(connection, { library: LIBRARY, interfaces: INTERFACES });
}
