import type { Matroid } from '../types.js';
import type { PartitionOptions } from './partitionMatroid.js';
export interface LaminarOptions extends PartitionOptions {
    readonly parents: ArrayLike<number>;
}
export declare function laminarMatroid({ groups, parents: givenParents, capacity, rank }: LaminarOptions): Matroid;
