import type { Rebuilds } from '../jobs/types.js';
import type { UseCases } from '../recommender/types.js';

export type RecommenderMethods = UseCases & Rebuilds;

/**
 * How an input is read. An `id` may come as a whole number and a `time` as ISO 8601 text, as in GraphQL. A `flag`
 * is a boolean, 0 or 1, and a `value` is passed on as it is. A list has its entries' shape in brackets, and an object
 * may have no other keys.
 */
export type Shape = 'id' | 'time' | 'flag' | 'value' | readonly [Shape] | { readonly [key: string]: Shape };

/** The shapes that describe a type. One for an object has all its keys, so `tsc` finds a key that is missing. */
type ShapeOf<T> = [T] extends [Date]
  ? 'time'
  : [T] extends [string]
    ? 'id' | 'value'
    : [T] extends [readonly (infer Entry)[]]
      ? readonly [ShapeOf<Entry>] | ([Entry] extends [string | number] ? 'value' : never)
      : [T] extends [object]
        ? string extends keyof T
          ? 'value'
          : ShapesOf<T>
        : [T] extends [boolean]
          ? 'flag'
          : 'value';
type ShapesOf<T> = { readonly [Key in keyof T]-?: ShapeOf<NonNullable<T[Key]>> };

const page = { first: 'value', after: 'value' } as const;
const visibility = { includeHidden: 'flag' } as const;
const narrowing = { slate: 'value', where: 'value' } as const;
const row = {
  ...narrowing,
  likedItemIds: ['id'],
  genres: 'value',
  perGenre: 'value',
  first: 'value',
} as const;
const userAndItem = { userId: 'id', itemId: 'id' } as const;

/** The shape of each argument of each method. */
export const METHOD_INPUTS = {
  recommendations: [{ userId: 'id', ...row, exclude: ['id'], keep: ['id'], ...page }],
  recommendationRows: [{ userId: 'id', rows: [row] }],
  similarItems: [{ ...userAndItem, ...narrowing, first: 'value', ...visibility }],
  markSeen: [userAndItem],
  markInappropriate: [userAndItem],
  removeMark: [userAndItem],
  recordFeedback: [[{ ...userAndItem, rating: 'value', count: 'value', at: 'time' }]],
  removeFeedback: [userAndItem],
  recordEvents: [
    [
      {
        ...userAndItem,
        id: 'id',
        type: 'value',
        quantity: 'value',
        value: 'value',
        at: 'time',
        slateId: 'value',
      },
    ],
  ],
  mergeUsers: [{ from: 'id', into: 'id' }],
  slatePerformance: [{ days: 'value' }],
  forgetUser: ['id', { keepFilter: 'flag' }],
  restrictUser: [{ userId: 'id', where: 'value' }],
  users: [{ search: 'value', ...page }],
  marks: [{ userId: 'id', kind: 'value', ...page, ...visibility }],
  feedback: [{ userId: 'id', ...page, ...visibility }],
  summary: ['id'],
  auditSummary: ['id'],
  catalogueItemsById: [['id'], { userId: 'id', ...visibility }],
  catalogueItems: [
    {
      search: 'value',
      genre: 'value',
      where: 'value',
      orderBy: 'value',
      userId: 'id',
      ...page,
      ...visibility,
    },
  ],
  catalogueGenres: [{ first: 'value' }],
  flaggedItems: [{ first: 'value' }],
  upsertCatalogueItems: [
    [
      {
        id: 'id',
        title: 'value',
        genres: 'value',
        primaryGenre: 'value',
        tags: 'value',
        attributes: 'value',
        mergeAttributes: 'value',
        embedding: 'value',
        hidden: 'flag',
      },
    ],
  ],
  deleteCatalogueItems: [['id']],
  rebuildSummaries: [{ userIds: ['id'] }],
  summaryRebuild: ['id'],
  summaryRebuilds: [{ first: 'value' }],
  nextSummaryRebuildAt: [],
} as const satisfies {
  readonly [Name in keyof RecommenderMethods]: ShapesOf<Parameters<RecommenderMethods[Name]>>;
};

/** A type, widened by what its shape converts. */
type Taken<T, S> = T extends null | undefined
  ? T
  : S extends 'id'
    ? T | number | bigint
    : S extends 'time'
      ? T | string
      : S extends readonly [infer EntryShape]
        ? readonly Taken<T extends readonly (infer Entry)[] ? Entry : never, EntryShape>[]
        : S extends object
          ? EachTaken<T, S>
          : T;
type EachTaken<T, S> = { [Key in keyof T]: Taken<T[Key], S[Key & keyof S]> };

/** The methods as a host gets them. They trust their caller: access rules apply to GraphQL only. */
export type HostMethods = {
  [Name in keyof RecommenderMethods]: (
    ...input: Extract<
      EachTaken<Parameters<RecommenderMethods[Name]>, (typeof METHOD_INPUTS)[Name]>,
      readonly unknown[]
    >
  ) => ReturnType<RecommenderMethods[Name]>;
};
