const STEP_BITS = 10;
const REST_BITS = 23 - STEP_BITS;
const LOGS = Float64Array.from({ length: 2 ** STEP_BITS + 1 }, (_, n) => Math.log(1 + n / 2 ** STEP_BITS));
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** The logarithm of a normal, positive 32-bit float, to within 2 × 10⁻⁷, in a fraction of the time of `Math.log`. */
export function quickLog(value: number): number {
  float[0] = value;
  const all = bits[0];
  const step = (all >> REST_BITS) & ((1 << STEP_BITS) - 1);
  const rest = (all & ((1 << REST_BITS) - 1)) * (1 / (1 << REST_BITS));
  return ((all >> 23) - 127) * Math.LN2 + LOGS[step] + rest * (LOGS[step + 1] - LOGS[step]);
}
