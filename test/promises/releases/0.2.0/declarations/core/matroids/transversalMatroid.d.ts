import type { Element, Lookup, Matroid } from '../types.js';
export interface TransversalOptions {
    readonly slotsOf: (element: Element) => ArrayLike<number>;
    readonly capacity: Lookup;
    readonly rank: number;
}
export interface TransversalMatroid extends Matroid {
    assign(set: readonly Element[]): number[];
}
export declare function transversalMatroid(options: TransversalOptions): TransversalMatroid;
