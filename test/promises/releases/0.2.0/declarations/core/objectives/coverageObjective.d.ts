import type { Element, Objective } from '../types.js';
export interface CoverageOptions {
    readonly relevance: ArrayLike<number>;
    readonly diversity: number;
    readonly topicCount: number;
    readonly spread: (element: Element) => {
        readonly topics: ArrayLike<number>;
        readonly weights: ArrayLike<number>;
    };
}
export declare function coverageObjective(options: CoverageOptions): Objective;
