/** A short run of programs at the edge of being well typed. `npm run fuzz` compares many more with a real OCaml. */
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { faultText, runCampaign } from './campaign.js';
import { Camlet } from './typing/answers.js';
import { TOPICS, unsoundness } from './typing/job.js';
import { CONFUSED, running } from './typing/prelude.js';

const test = suite('generated typing programs');

const PROGRAMS = 35;

test('a phrase that checks ends in no fault, and confuses no types', async () => {
  const faults = [];
  const counts = await runCampaign({ seed: 2024, typing: PROGRAMS, onFault: (fault) => faults.push(faultText(fault)) });
  assert.is(faults.join('\n'), '');
  assert.is(counts.get('typing programs'), PROGRAMS);
  for (const topic of Object.keys(TOPICS)) {
    for (const verdict of ['accepted', 'refused'])
      assert.ok(counts.get(`typing phrases on ${topic} ${verdict}`) > 0, `no phrase on ${topic} was ${verdict}`);
  }
});

test('a confusion, a failed match or a forged value would be noticed', () => {
  const camlet = new Camlet(false);
  const problemOf = (statement, isForbidden) => unsoundness(camlet.answer(running(statement)), isForbidden);
  assert.is(problemOf('show_string "s"'), undefined);
  assert.is(problemOf('show_string (Obj.magic 1)'), CONFUSED);
  assert.is(problemOf('show_narrow (Obj.magic (`B "b"))'), CONFUSED);
  assert.match(problemOf('(match [1] with [] -> ()) [@warning "-8"]'), 'Match_failure');
  assert.match(problemOf('()', true), 'private');
});

test.run();
