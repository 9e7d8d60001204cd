/**
 * Float operations whose NaNs keep their sign. Where V8 can foresee a NaN it puts in its own, which is positive, so a
 * result would change as code got hot. Here every NaN comes from an operand or from memory.
 */

/** Computed before anything is compiled, so it has the sign that the processor gives it. */
const INVALID = Float64Array.of(0).map((zero) => zero / zero);

/** The NaN of an invalid operation. */
export function invalid(): number {
  return INVALID[0];
}

function checked(result: number, a: number, b: number): number {
  if (!Number.isNaN(result)) return result;
  return Number.isNaN(a) ? a + a : Number.isNaN(b) ? b + b : invalid();
}

export function add(a: number, b: number): number {
  return checked(a + b, a, b);
}

export function subtract(a: number, b: number): number {
  return checked(a - b, a, b);
}

export function multiply(a: number, b: number): number {
  return checked(a * b, a, b);
}

export function divide(a: number, b: number): number {
  return checked(a / b, a, b);
}

export function remainder(a: number, b: number): number {
  return checked(a % b, a, b);
}
