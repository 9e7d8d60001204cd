import { LIBRARY } from '../../generated/library.ts';
import { checkSource } from '../../src/analysis/index.ts';
import { createNodeHost } from '../../src/cli/node-host.ts';
import { renderDiagnostic } from '../../src/diagnostics/render.ts';
import { scratchFolder } from '../support/invocation.js';

/** On one line, since messages are wrapped. */
const flat = (text) => text.replace(/\s+/g, ' ').trim();

/** A run's output, and then its errors. */
export const said = ({ stdout, stderr }) => flat(stdout + stderr);

/** What `camlet check -i` says of one of the files. */
export function checked(name, files) {
  const host = createNodeHost([]);
  host.files.changeDirectory(scratchFolder(files));
  const { diagnostics, signature } = checkSource({ name, text: files[name] }, { library: LIBRARY, host });
  return flat(diagnostics.map((each) => renderDiagnostic(each, { color: false })).join('') + (signature?.() ?? ''));
}
