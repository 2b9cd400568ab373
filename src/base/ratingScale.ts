export interface RatingRange {
  readonly min: number;
  readonly max: number;
}

export interface RatingScale extends RatingRange {
  /** A rating of this or more is a like. */
  readonly likedFrom: number;
}

/** The configured scale, filled in from the remembered one, then from 0 to 5. A like is the top fifth. */
export function resolveRatingScale(
  configured: Partial<RatingScale>,
  remembered?: RatingRange | null,
): RatingScale {
  const min = configured.min ?? remembered?.min ?? 0;
  const max = configured.max ?? remembered?.max ?? 5;
  const floor = Math.min(min, 0);
  return { min, max, likedFrom: configured.likedFrom ?? floor + ((max - floor) * 4) / 5 };
}
