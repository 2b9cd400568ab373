import type { Element, Problem } from './types.js';
export declare function upperBound(elements: Iterable<Element>, problem: Problem): number;
