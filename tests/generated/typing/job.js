/**
 * Tests programs at the edge of being well typed. Whatever camlet accepts is run, and must neither end in a fault nor
 * confuse two types. OCaml, if there is one, must accept the same phrases and print the same.
 */
import { Random } from '../random.js';
import { Camlet, ocamlAnswers, REFUSED } from './answers.js';
import { declarationProgram } from './declarations.js';
import { coverageProgram, equationProgram } from './gadts.js';
import { moduleProgram } from './modules.js';
import { CONFUSED } from './prelude.js';
import { privacyProgram } from './privacy.js';
import { recursionProgram } from './recursion.js';
import { varianceProgram } from './variance.js';

const PRINCIPAL_SHARE = 0.3;

export const TOPICS = {
  variance: varianceProgram,
  coverage: coverageProgram,
  equations: equationProgram,
  modules: moduleProgram,
  declarations: declarationProgram,
  privacy: privacyProgram,
  recursion: recursionProgram,
};

/** What is wrong with an answer that needs no other to compare it with. */
export function unsoundness(answer, isForbidden) {
  if (answer.includes(CONFUSED)) return CONFUSED;
  if (answer.includes(' raising ') && !/(Undefined_recursive_module|Exit)$/.test(answer)) return `it was ${answer}`;
  return isForbidden && answer !== REFUSED ? 'it breaks a private type, and was accepted' : undefined;
}

class Judge {
  constructor(principal) {
    this.principal = principal;
    this.camlet = new Camlet(principal);
  }

  ask(text) {
    try {
      return { answer: this.camlet.answer(text) };
    } catch (error) {
      this.camlet = new Camlet(this.principal);
      return { error };
    }
  }

  /** A topic yields phrases, and is told whether each was accepted, so that it builds only on what is defined. */
  record(topic, random, onPhrase) {
    const source = TOPICS[topic](random)[Symbol.iterator]();
    const phrases = [];
    this.camlet.forgetProgram();
    for (let step = source.next(); !step.done; ) {
      const phrase = typeof step.value === 'string' ? { text: step.value } : step.value;
      phrases.push(phrase);
      onPhrase(phrases);
      const { answer } = this.ask(phrase.text);
      if (answer === undefined) break;
      step = source.next(answer !== REFUSED);
    }
    return phrases;
  }

  /** The first phrase that goes wrong, and how. Unsoundness later in the program counts before a mere difference. */
  problemOf(phrases, expected, onAnswer) {
    let difference;
    this.camlet.forgetProgram();
    for (const [at, { text, isForbidden }] of phrases.entries()) {
      const { answer, error } = this.ask(text);
      if (answer === undefined) return { at, summary: String(error), detail: error?.stack ?? '' };
      onAnswer?.(answer);
      const summary = unsoundness(answer, isForbidden);
      if (summary) return { at, summary, detail: '' };
      if (at < expected.length && answer !== expected[at].answer) {
        const detail = answer === REFUSED ? this.camlet.lastError : (expected[at].error ?? '');
        difference ??= { at, summary: `camlet: ${answer}; OCaml: ${expected[at].answer}`, detail };
      }
    }
    return difference;
  }
}

/** Drops the phrases that the last one can do without: long runs first, then shorter ones. */
function shrink(phrases, stillFails) {
  let kept = phrases;
  for (const run of [16, 4, 1]) {
    for (let at = kept.length - 1 - run; at >= 0; at -= run) {
      const fewer = kept.toSpliced(at, run);
      if (stillFails(fewer)) kept = fewer;
    }
  }
  return kept;
}

const textOf = (phrases) => phrases.map(({ text }) => `${text};;`).join('\n');

export function testTyping({ seed, first, count, ocaml, compared }, observer) {
  const principal = new Random(seed, first).chance(PRINCIPAL_SHARE);
  const judge = new Judge(principal);
  for (let number = first; number < first + count; number++) {
    const topic = Object.keys(TOPICS)[number % Object.keys(TOPICS).length];
    const phrases = judge.record(topic, new Random(seed, number), (some) => observer.starting(textOf(some)));
    const isCompared = Boolean(ocaml) && number < compared;
    const problemOf = (some, asksOcaml, onAnswer) => {
      observer.starting(textOf(some));
      const expected = asksOcaml
        ? ocamlAnswers(
            ocaml,
            principal,
            some.map(({ text }) => text),
          )
        : [];
      if (onAnswer && asksOcaml) observer.count('typing phrases compared with OCaml', expected.length);
      return judge.problemOf(some, expected, onAnswer);
    };
    const problem = problemOf(phrases, isCompared, (answer) =>
      observer.count(`typing phrases on ${topic} ${answer === REFUSED ? 'refused' : 'accepted'}`),
    );
    observer.count('typing programs');
    if (!problem) continue;
    const smallest = shrink(phrases.slice(0, problem.at + 1), (fewer) => {
      const found = problemOf(fewer, problem.summary.startsWith('camlet: '));
      return (
        found?.at === fewer.length - 1 &&
        found.summary === problem.summary &&
        found.detail.split('\n')[0] === problem.detail.split('\n')[0]
      );
    });
    observer.fault(
      `typing program ${number}, on ${topic}${principal ? ', with -principal' : ''}`,
      textOf(smallest),
      `${problem.summary}\n${problem.detail}`.trim(),
    );
  }
}
