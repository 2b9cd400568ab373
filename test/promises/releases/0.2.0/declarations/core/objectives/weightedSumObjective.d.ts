import type { Objective } from '../types.js';
export declare function weightedSumObjective(terms: readonly {
    readonly objective: Objective;
    readonly weight: number;
}[]): Objective;
