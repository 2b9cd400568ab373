export const mean = (numbers) => numbers.reduce((a, b) => a + b) / numbers.length;

export const quantile = (times, share) =>
  Float64Array.from(times).sort()[Math.floor(share * (times.length - 1))];

/**
 * Times each call of each contender, in short turns so that a slow spell of the machine hits them alike.
 * The first fifth warms up and is dropped. Returns milliseconds by name.
 */
export async function takeTurns(contenders, { calls, turn }) {
  const times = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let first = -Math.ceil(calls / 4 / turn) * turn; first < calls; first += turn) {
    for (const [name, call] of Object.entries(contenders)) {
      for (let n = first; n < first + turn; n++) {
        const started = performance.now();
        await call(Math.abs(n));
        if (n >= 0) times[name].push(performance.now() - started);
      }
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [
      name,
      { p50: quantile(all, 0.5), p99: quantile(all, 0.99), mean: mean(all) },
    ]),
  );
}

/** Calls a second with ten at a time, by name. */
export async function throughputs(contenders) {
  const burst = (call) => () =>
    Promise.all(
      Array.from({ length: 10 }, async (_, connection) => {
        for (let n = 0; n < 100; n++) await call(connection * 100 + n);
      }),
    );
  const bursts = Object.entries(contenders).map(([name, call]) => [name, burst(call)]);
  const times = await takeTurns(Object.fromEntries(bursts), { calls: 8, turn: 1 });
  return Object.fromEntries(Object.entries(times).map(([name, { mean }]) => [name, 1e6 / mean]));
}
