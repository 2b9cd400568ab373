/** By the letter that follows a number in a duration, as in "30d". */
export const UNIT_SECONDS = { s: 1, m: 60, h: 3_600, d: 86_400, w: 604_800 };

export const DAY_MS = 1_000 * UNIT_SECONDS.d;

const [FIRST, LAST] = ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z'].map(Date.parse);

/** Whether milliseconds since 1970 fall in the years 1 to 9999 in UTC. The API and the import both ask. */
export function isStorableTime(time: number): boolean {
  return time >= FIRST && time <= LAST;
}
