/** By the letter that follows a number in a duration, as in "30d". */
export const UNIT_SECONDS = { s: 1, m: 60, h: 3_600, d: 86_400, w: 604_800 };

export const DAY_MS = 1_000 * UNIT_SECONDS.d;
