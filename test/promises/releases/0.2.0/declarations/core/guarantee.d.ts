import type { Algorithm, Solver } from './types.js';
export interface GuaranteeOptions {
    readonly algorithm?: Algorithm;
    readonly solver?: Solver;
    readonly monotone: boolean;
    readonly rank: number;
    readonly deletions: number;
    readonly epsilon?: number;
    readonly exactDerivatives?: boolean;
    readonly steps?: number;
    readonly beta?: number;
    readonly reserve?: {
        readonly curvature: number;
    };
}
export interface Guarantee {
    readonly factor: number | null;
    readonly adaptiveFactor?: number;
    readonly limitFactor: number | null;
    readonly size: number;
    readonly notes: string[];
}
export declare function guarantee(options: GuaranteeOptions): Guarantee;
