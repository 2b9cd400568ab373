export type { RecommenderConfig } from './base/config.js';
export { RecommenderError } from './base/errors.js';
export type { ItemFilter } from './base/filters/ItemFilter.js';
export type { SummaryRebuild } from './base/SummaryRebuild.js';
export { createRecommender } from './graphql/createRecommender.js';
export type { Identity, Recommender, RecommenderOptions } from './graphql/types.js';
export type { ItemEventInput } from './recommender/events/types.js';
export type { SlatePerformance } from './recommender/experiments/types.js';
export type { CatalogueItem, CatalogueItemInput, ItemFeedback, ItemFeedbackInput, ItemMark, Page, Recommendation, RecommendationRow, Recommendations, RecommendationsRequest, RelevanceFunction, RobustSummary, RobustSummaryAudit, } from './recommender/types.js';
