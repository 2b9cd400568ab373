import type { ItemFilter } from '../base/filters/ItemFilter.js';
import type { ItemEventInput } from './events/types.js';
import type { SlatePerformance } from './experiments/types.js';
export interface CatalogueItem {
    readonly id: string;
    readonly title: string;
    readonly genres: readonly string[];
    readonly primaryGenre: string | null;
    readonly tags: readonly string[];
    readonly attributes: Readonly<Record<string, unknown>> | null;
    readonly hidden: boolean;
}
export interface CatalogueItemInput {
    readonly id: string;
    readonly title?: string | null;
    readonly genres?: readonly string[] | null;
    readonly primaryGenre?: string | null;
    readonly tags?: readonly string[] | null;
    readonly attributes?: Readonly<Record<string, unknown>> | null;
    readonly mergeAttributes?: Readonly<Record<string, unknown>> | null;
    readonly embedding?: readonly number[] | null;
    readonly hidden?: boolean | null;
}
export interface PageRequest {
    readonly first?: number | null;
    readonly after?: string | null;
}
export interface Page<Node> {
    readonly nodes: readonly Node[];
    readonly pageInfo: {
        readonly hasNextPage: boolean;
        readonly endCursor: string | null;
    };
}
export interface RecommendationRow {
    readonly slate?: string | null;
    readonly where?: ItemFilter | null;
    readonly genres?: readonly string[] | null;
    readonly likedItemIds?: readonly string[] | null;
    readonly perGenre?: number | null;
    readonly first?: number | null;
}
export interface RecommendationsRequest extends RecommendationRow, PageRequest {
    readonly userId?: string | null;
    readonly exclude?: readonly string[] | null;
    readonly keep?: readonly string[] | null;
}
export interface Recommendation {
    readonly item: CatalogueItem;
    readonly genre: string | null;
    readonly relevance: number;
    readonly gain: number;
    readonly because: CatalogueItem | null;
}
export interface Recommendations extends Page<Recommendation> {
    readonly source: 'SUMMARY' | 'LIVE' | 'POPULAR';
    readonly value: number;
    readonly id: string;
    readonly slate: string;
    readonly provenRatio: number | null;
}
export type ItemMarkKind = 'SEEN' | 'INAPPROPRIATE';
export interface ItemMark {
    readonly item: CatalogueItem;
    readonly kind: ItemMarkKind;
    readonly at: Date;
}
export interface ItemFeedbackInput {
    readonly userId: string;
    readonly itemId: string;
    readonly rating?: number | null;
    readonly count?: number | null;
    readonly at?: Date | null;
}
export interface ItemFeedback {
    readonly item: CatalogueItem;
    readonly rating: number | null;
    readonly count: number | null;
    readonly at: Date;
}
export interface RobustSummary {
    readonly size: number;
    readonly builtAt: Date;
    readonly deletionBudget: number;
    readonly deletionsUsed: number;
}
export interface RobustSummaryAudit {
    readonly value: number;
    readonly fullCatalogueValue: number;
    readonly ratio: number;
}
export interface UserAndItem {
    readonly userId: string;
    readonly itemId: string;
}
export interface Visibility {
    readonly includeHidden?: boolean;
}
export interface AsUser {
    readonly userId?: string | null;
}
export type RelevanceFunction = (request: {
    readonly userId: string | null;
    readonly itemIds: readonly string[];
    readonly modelRelevance: Float32Array;
}) => ArrayLike<number> | Promise<ArrayLike<number>>;
export interface UseCases {
    recommendations(request?: RecommendationsRequest): Promise<Recommendations>;
    recommendationRows(request: {
        readonly userId?: string | null;
        readonly rows: readonly RecommendationRow[];
    }): Promise<Recommendations[]>;
    similarItems(request: {
        readonly itemId: string;
        readonly userId?: string | null;
    } & Pick<RecommendationRow, 'slate' | 'where' | 'first'> & Visibility): Promise<{
        item: CatalogueItem;
        similarity: number;
    }[]>;
    markSeen(request: UserAndItem): Promise<ItemMark>;
    markInappropriate(request: UserAndItem): Promise<ItemMark>;
    removeMark(request: UserAndItem): Promise<void>;
    recordFeedback(feedback: readonly ItemFeedbackInput[]): Promise<number>;
    removeFeedback(request: UserAndItem): Promise<boolean>;
    recordEvents(events: readonly ItemEventInput[]): Promise<number>;
    mergeUsers(request: {
        readonly from: string;
        readonly into: string;
    }): Promise<boolean>;
    slatePerformance(request?: {
        readonly days?: number | null;
    }): Promise<SlatePerformance[]>;
    forgetUser(userId: string, options?: {
        readonly keepFilter?: boolean;
    }): Promise<boolean>;
    restrictUser(request: {
        readonly userId: string;
        readonly where?: ItemFilter | null;
    }): Promise<boolean>;
    users(request?: {
        readonly search?: string | null;
    } & PageRequest): Promise<Page<{
        readonly id: string;
    }>>;
    marks(request: {
        readonly userId: string;
        readonly kind?: ItemMarkKind | null;
    } & PageRequest & Visibility): Promise<Page<ItemMark>>;
    feedback(request: {
        readonly userId: string;
    } & PageRequest & Visibility): Promise<Page<ItemFeedback>>;
    summary(userId: string): Promise<RobustSummary | null>;
    auditSummary(userId: string): Promise<RobustSummaryAudit>;
    catalogueItemsById(ids: readonly string[], options?: Visibility & AsUser): Promise<(CatalogueItem | null)[]>;
    catalogueItems(request?: {
        readonly search?: string | null;
        readonly genre?: string | null;
        readonly where?: ItemFilter | null;
        readonly orderBy?: 'ID' | 'BEST_MATCH' | null;
    } & PageRequest & Visibility & AsUser): Promise<Page<CatalogueItem>>;
    catalogueGenres(request?: {
        readonly first?: number | null;
    }): Promise<{
        name: string;
        itemCount: number;
    }[]>;
    flaggedItems(request?: {
        readonly first?: number | null;
    }): Promise<{
        item: CatalogueItem;
        userCount: number;
    }[]>;
    upsertCatalogueItems(items: readonly CatalogueItemInput[]): Promise<CatalogueItem[]>;
    deleteCatalogueItems(ids: readonly string[]): Promise<number>;
}
