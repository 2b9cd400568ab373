import type { Element, Lookup, Matroid } from '../types.js';
export interface PartitionOptions {
    readonly groups: ArrayLike<number> | ((element: Element) => number);
    readonly capacity: Lookup;
    readonly rank?: number;
}
export declare function partitionMatroid({ groups, capacity, rank }: PartitionOptions): Matroid;
