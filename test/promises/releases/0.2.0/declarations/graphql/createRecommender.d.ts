import type { Recommender, RecommenderOptions } from './types.js';
export declare function createRecommender(options?: RecommenderOptions): Promise<Recommender>;
