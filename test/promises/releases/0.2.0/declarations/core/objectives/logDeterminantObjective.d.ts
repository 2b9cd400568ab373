import type { Element, Objective } from '../types.js';
export interface LogDeterminantOptions {
    readonly similarity: (a: Element, b: Element) => number;
    readonly scale?: number;
}
export declare function logDeterminantObjective({ similarity, scale }: LogDeterminantOptions): Objective;
