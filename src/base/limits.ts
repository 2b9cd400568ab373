/** Limits on what is stored and asked for, on every way in. Lengths are in UTF-16 code units. */
export const LIMITS = {
  idLength: 512,
  titleLength: 2_000,
  /** A genre, a tag or a search. */
  nameLength: 500,
  genresPerItem: 100,
  tagsPerItem: 1_000,
  /** As JSON text. */
  attributesLength: 262_144,
  attributesDepth: 32,
  embeddingLength: 4_096,
  /** With its user's id, it must fit an entry of an index. */
  eventIdLength: 256,
  /** An event's quantity or value. */
  eventAmount: 1e12,
  leastQuantity: 1e-6,
  /** Items, feedback, events or ids in one argument. */
  listLength: 1_000,
  /** The most that `first` may ask for. */
  pageSize: 1_000,
  slateSize: 100,
  rows: 20,
  boosts: 10,
  declaredAttributes: 64,
  /** In one filter: its keys and the branches of its AND, OR and NOT; the values in its lists; its nesting. */
  filterConditions: 200,
  filterValues: 1_000,
  filterDepth: 12,
  cursorLength: 65_536,
} as const;

/** Whether an event may have this quantity. The API and the import both ask. */
export function isQuantity(quantity: number): boolean {
  return Number.isFinite(quantity) && quantity >= LIMITS.leastQuantity && quantity <= LIMITS.eventAmount;
}
