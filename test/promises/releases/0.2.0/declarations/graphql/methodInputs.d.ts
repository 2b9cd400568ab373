import type { Rebuilds } from '../jobs/types.js';
import type { UseCases } from '../recommender/types.js';
export type RecommenderMethods = UseCases & Rebuilds;
export type Shape = 'id' | 'time' | 'flag' | 'value' | readonly [Shape] | {
    readonly [key: string]: Shape;
};
export declare const METHOD_INPUTS: {
    readonly recommendations: readonly [{
        readonly first: "value";
        readonly after: "value";
        readonly exclude: readonly ["id"];
        readonly keep: readonly ["id"];
        readonly likedItemIds: readonly ["id"];
        readonly genres: "value";
        readonly perGenre: "value";
        readonly slate: "value";
        readonly where: "value";
        readonly userId: "id";
    }];
    readonly recommendationRows: readonly [{
        readonly userId: "id";
        readonly rows: readonly [{
            readonly likedItemIds: readonly ["id"];
            readonly genres: "value";
            readonly perGenre: "value";
            readonly first: "value";
            readonly slate: "value";
            readonly where: "value";
        }];
    }];
    readonly similarItems: readonly [{
        readonly includeHidden: "flag";
        readonly first: "value";
        readonly slate: "value";
        readonly where: "value";
        readonly userId: "id";
        readonly itemId: "id";
    }];
    readonly markSeen: readonly [{
        readonly userId: "id";
        readonly itemId: "id";
    }];
    readonly markInappropriate: readonly [{
        readonly userId: "id";
        readonly itemId: "id";
    }];
    readonly removeMark: readonly [{
        readonly userId: "id";
        readonly itemId: "id";
    }];
    readonly recordFeedback: readonly [readonly [{
        readonly rating: "value";
        readonly count: "value";
        readonly at: "time";
        readonly userId: "id";
        readonly itemId: "id";
    }]];
    readonly removeFeedback: readonly [{
        readonly userId: "id";
        readonly itemId: "id";
    }];
    readonly recordEvents: readonly [readonly [{
        readonly id: "id";
        readonly type: "value";
        readonly quantity: "value";
        readonly value: "value";
        readonly at: "time";
        readonly slateId: "value";
        readonly userId: "id";
        readonly itemId: "id";
    }]];
    readonly mergeUsers: readonly [{
        readonly from: "id";
        readonly into: "id";
    }];
    readonly slatePerformance: readonly [{
        readonly days: "value";
    }];
    readonly forgetUser: readonly ["id", {
        readonly keepFilter: "flag";
    }];
    readonly restrictUser: readonly [{
        readonly userId: "id";
        readonly where: "value";
    }];
    readonly users: readonly [{
        readonly first: "value";
        readonly after: "value";
        readonly search: "value";
    }];
    readonly marks: readonly [{
        readonly includeHidden: "flag";
        readonly first: "value";
        readonly after: "value";
        readonly userId: "id";
        readonly kind: "value";
    }];
    readonly feedback: readonly [{
        readonly includeHidden: "flag";
        readonly first: "value";
        readonly after: "value";
        readonly userId: "id";
    }];
    readonly summary: readonly ["id"];
    readonly auditSummary: readonly ["id"];
    readonly catalogueItemsById: readonly [readonly ["id"], {
        readonly includeHidden: "flag";
        readonly userId: "id";
    }];
    readonly catalogueItems: readonly [{
        readonly includeHidden: "flag";
        readonly first: "value";
        readonly after: "value";
        readonly search: "value";
        readonly genre: "value";
        readonly where: "value";
        readonly orderBy: "value";
        readonly userId: "id";
    }];
    readonly catalogueGenres: readonly [{
        readonly first: "value";
    }];
    readonly flaggedItems: readonly [{
        readonly first: "value";
    }];
    readonly upsertCatalogueItems: readonly [readonly [{
        readonly id: "id";
        readonly title: "value";
        readonly genres: "value";
        readonly primaryGenre: "value";
        readonly tags: "value";
        readonly attributes: "value";
        readonly mergeAttributes: "value";
        readonly embedding: "value";
        readonly hidden: "flag";
    }]];
    readonly deleteCatalogueItems: readonly [readonly ["id"]];
    readonly rebuildSummaries: readonly [{
        readonly userIds: readonly ["id"];
    }];
    readonly summaryRebuild: readonly ["id"];
    readonly summaryRebuilds: readonly [{
        readonly first: "value";
    }];
    readonly nextSummaryRebuildAt: readonly [];
};
type Taken<T, S> = T extends null | undefined ? T : S extends 'id' ? T | number | bigint : S extends 'time' ? T | string : S extends readonly [infer EntryShape] ? readonly Taken<T extends readonly (infer Entry)[] ? Entry : never, EntryShape>[] : S extends object ? EachTaken<T, S> : T;
type EachTaken<T, S> = {
    [Key in keyof T]: Taken<T[Key], S[Key & keyof S]>;
};
export type HostMethods = {
    [Name in keyof RecommenderMethods]: (...input: Extract<EachTaken<Parameters<RecommenderMethods[Name]>, (typeof METHOD_INPUTS)[Name]>, readonly unknown[]>) => ReturnType<RecommenderMethods[Name]>;
};
export {};
