import type { Objective } from '../types.js';
export declare function linearObjective({ weights }: {
    readonly weights: ArrayLike<number>;
}): Objective;
