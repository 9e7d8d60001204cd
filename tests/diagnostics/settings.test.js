import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { WarningSettings } from '../../src/diagnostics/warning-settings.ts';

const test = suite('warning settings');
const { DEFAULT } = WarningSettings;

function severities(settings, ...names) {
  return names.map((name) => settings.severityOf(name)).join(' ');
}

test("the defaults are OCaml's", () => {
  assert.is(severities(DEFAULT, 'partial-match', 'unused-var', 'not-principal'), 'warning warning warning');
  assert.is(severities(DEFAULT, 'fragile-match', 'unused-var-strict', 'unused-rec-flag'), 'off off off');
  assert.is(DEFAULT.alertSeverityOf('deprecated'), 'warning');
  assert.is(DEFAULT.alertSeverityOf('unstable'), 'off');
});

test('numbers, ranges, letters and names apply from left to right', () => {
  const after = (spec) => severities(DEFAULT.withWarnings(spec), 'partial-match', 'unused-var', 'unused-var-strict');
  assert.is(after('-8+27'), 'off warning warning');
  assert.is(after('+a-8..26'), 'off off warning');
  assert.is(after('-a@8'), 'error off off');
  assert.is(after('pZ'), 'off warning warning');
  assert.is(after('+unused-var-strict'), 'warning warning warning');
  assert.is(after('-unused-var'), 'warning off off');
  assert.is(after('-unused-open-bang'), 'warning warning off');
});

test('a fatal warning must also be on', () => {
  const settings = DEFAULT.withErrors('+a-26');
  assert.is(severities(settings, 'partial-match', 'unused-var', 'fragile-match'), 'error warning off');
  assert.is(severities(DEFAULT.withErrors('@4'), 'fragile-match'), 'error');
});

test('literal-defaulted is turned on only by its name or number', () => {
  const after = (spec) => DEFAULT.withWarnings(spec).severityOf('literal-defaulted');
  assert.equal(['', '+a', '@a', '+1..999', '+200-a'].map(after), ['off', 'off', 'off', 'off', 'off']);
  assert.equal(['+literal-defaulted', '+200', '+200@a'].map(after), ['warning', 'warning', 'error']);
});

test('alerts are set by category, or all at once', () => {
  const after = (spec) => ['deprecated', 'mine'].map((name) => DEFAULT.withAlerts(spec).alertSeverityOf(name));
  assert.equal(after('-all+mine'), ['off', 'warning']);
  assert.equal(after('++all--mine'), ['error', 'warning']);
  assert.equal(after('-all@deprecated'), ['error', 'off']);
});

test('warning 3 is the alert deprecated', () => {
  assert.is(DEFAULT.withWarnings('-3').alertSeverityOf('deprecated'), 'off');
  assert.is(DEFAULT.withAlerts('++deprecated').severityOf('deprecated'), 'error');
});

test('a malformed setting is refused', () => {
  for (const spec of ['8', '+', '+8..', '+9..3', '+a -4', '@8,9']) assert.is(DEFAULT.withWarnings(spec), undefined);
  for (const spec of ['mine', '+', '+a +b', '-+a']) assert.is(DEFAULT.withAlerts(spec), undefined);
});

test.run();
