/** A seeded source of choices. A fork is independent of its parent, so changing one part of a case leaves the rest. */
export class Random {
  constructor(...seeds) {
    this.seed = seeds.reduce((mixed, seed) => scramble(mixed + scramble(seed + 1)), 0);
    this.state = this.seed;
  }

  /** From 0 up to, but not including, 1. */
  fraction() {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    return scramble(this.state) / 2 ** 32;
  }

  fork() {
    return new Random(this.below(2 ** 32));
  }

  below(limit) {
    return Math.floor(this.fraction() * limit);
  }

  between(low, high) {
    return low + this.below(high - low + 1);
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Each choice is a pair of a weight and a value. */
  weighted(choices) {
    let left = this.fraction() * choices.reduce((sum, [weight]) => sum + weight, 0);
    for (const [weight, value] of choices) {
      left -= weight;
      if (left < 0) return value;
    }
    return choices.at(-1)[1];
  }

  several(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }

  shuffled(items) {
    const keyed = items.map((item) => [this.fraction(), item]);
    return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
  }
}

function scramble(seed) {
  const once = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) >>> 0;
}
