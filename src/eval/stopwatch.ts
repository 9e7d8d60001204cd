/** A function or a loop that seldom runs is still hot if its runs take long: inlining there can speed up its callees. */

import type { Outcome } from '../runtime/values.ts';
import type { Frame, Node } from './operands.ts';

/** About twice what V8 needs to optimise new code. */
const HOT_MILLISECONDS = 20;

export class Stopwatch {
  private milliseconds = 0;

  get isHot(): boolean {
    return this.milliseconds > HOT_MILLISECONDS;
  }

  time(body: Node, frame: Frame): Outcome {
    const start = Date.now();
    const outcome = body(frame);
    this.milliseconds += Date.now() - start;
    return outcome;
  }
}
