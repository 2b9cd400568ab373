import type { Element, Objective } from '../types.js';
export interface RedundancyOptions {
    readonly relevance: ArrayLike<number>;
    readonly diversity: number;
    readonly overlap: (a: Element, b: Element) => number;
}
export declare function redundancyObjective({ relevance, diversity, overlap }: RedundancyOptions): Objective;
