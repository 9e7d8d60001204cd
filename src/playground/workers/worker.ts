/** The script of both workers. */

import { serveLanguage } from './language-server.ts';
import type { Role } from './messages.ts';
import { serveRuns } from './runner.ts';

if ((self.name as Role) === 'runner') serveRuns();
else serveLanguage();
