import type { Element, Problem, SummarizeOptions, Summarizer, Summary } from './types.js';
export declare function summarize(elements: Iterable<Element>, problem: Problem, options: SummarizeOptions): Summary;
export declare function createSummarizer(problem: Problem, options: SummarizeOptions): Summarizer;
