import type { Matroid } from '../types.js';
export declare function uniformMatroid({ rank }: {
    readonly rank: number;
}): Matroid;
