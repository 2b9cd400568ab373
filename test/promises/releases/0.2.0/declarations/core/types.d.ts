export type Element = number;
export interface ValuedSet {
    readonly value: number;
    gain(element: Element): number;
    add(element: Element): void;
}
export interface Objective {
    readonly monotone: boolean;
    singleton(element: Element): number;
    value(set: readonly Element[]): number;
    empty(): ValuedSet;
}
export interface IndependentSet {
    canAdd(element: Element): boolean;
    canSwap?(leaving: Element, entering: Element): boolean;
    add(element: Element): void;
}
export interface Matroid {
    readonly rank: number;
    isIndependent(set: readonly Element[]): boolean;
    empty(): IndependentSet;
}
export interface Problem {
    readonly objective: Objective;
    readonly matroid: Matroid;
}
export interface Summary {
    readonly candidate: readonly Element[];
    readonly reservoir: readonly Element[];
    readonly state?: SummaryState;
}
export interface SummaryState {
    readonly version: 1;
    readonly algorithm: 'zhangStreaming' | 'chain' | 'feldmanChain';
    readonly epsilon?: number;
    readonly sets: readonly {
        readonly positions: readonly number[];
        readonly weights: readonly number[];
        readonly levels?: readonly number[];
    }[];
}
export type Algorithm = 'centralized' | 'streaming' | 'zhangCentralized' | 'zhangStreaming' | 'chain' | 'feldmanChain';
export type Solver = 'greedy' | 'continuousGreedy' | 'measuredContinuousGreedy' | 'randomGreedy' | 'exact';
export interface SummarizeOptions {
    readonly algorithm?: Algorithm;
    readonly deletions: number;
    readonly epsilon?: number;
    readonly seed?: string | number;
}
export interface Summarizer {
    readonly size: number;
    push(element: Element): void;
    summary(): Summary;
}
export interface SolveOptions {
    readonly deleted?: Iterable<Element>;
    readonly solver?: Solver;
    readonly seed?: string | number;
    readonly workLimit?: number;
    readonly steps?: number;
    readonly samples?: number;
    readonly prove?: boolean;
}
export interface Solution {
    readonly elements: Element[];
    readonly value: number;
    readonly gap?: number;
    readonly provenRatio?: number;
    readonly provenBeta?: number;
}
export type Lookup = number | ArrayLike<number> | ((index: number) => number);
