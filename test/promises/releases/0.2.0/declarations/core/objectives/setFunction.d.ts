import type { Element, Objective } from '../types.js';
export declare function setFunction(oracle: (set: readonly Element[]) => number, { monotone }?: {
    readonly monotone?: boolean;
}): Objective;
