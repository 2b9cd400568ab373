import type { Element, Matroid } from '../types.js';
export interface OracleOptions {
    readonly isIndependent: (set: readonly Element[]) => boolean;
    readonly rank: number;
}
export declare function oracleMatroid({ isIndependent: oracle, rank }: OracleOptions): Matroid;
