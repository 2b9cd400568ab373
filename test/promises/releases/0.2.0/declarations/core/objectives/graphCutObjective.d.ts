import type { Element, Objective } from '../types.js';
export interface GraphCutOptions {
    readonly elements: ArrayLike<Element>;
    readonly similarity: (a: Element, b: Element) => number;
    readonly diversity?: number;
}
export declare function graphCutObjective({ elements, similarity, diversity }: GraphCutOptions): Objective;
