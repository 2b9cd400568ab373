import type { Problem, Solution, SolveOptions, Summary } from './types.js';
export declare function solve(summary: Summary, problem: Problem, options?: SolveOptions): Solution;
