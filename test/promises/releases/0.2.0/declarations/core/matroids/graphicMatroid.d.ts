import type { Element, Matroid } from '../types.js';
export interface GraphicOptions {
    readonly edges: ArrayLike<ArrayLike<number>> | ((element: Element) => ArrayLike<number>);
    readonly rank?: number;
}
export declare function graphicMatroid({ edges, rank }: GraphicOptions): Matroid;
