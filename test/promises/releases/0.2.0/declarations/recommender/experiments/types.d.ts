export interface SlateEstimate {
    readonly value: number;
    readonly low: number | null;
    readonly high: number | null;
}
export interface SlateRate extends SlateEstimate {
    readonly lift: SlateEstimate | null;
}
export interface SlateFigures<Rate> {
    readonly users: number;
    readonly impressions: number;
    readonly clicks: number;
    readonly purchases: number;
    readonly value: number;
    readonly clickRate: Rate | null;
    readonly conversionRate: Rate | null;
    readonly valuePerUser: Rate | null;
}
export interface SlatePerformanceDay extends SlateFigures<SlateEstimate> {
    readonly day: Date;
}
export interface SlatePerformance extends SlateFigures<SlateRate> {
    readonly slate: string;
    readonly experiment: string | null;
    readonly share: number | null;
    readonly unevenSplit: boolean;
    readonly days: readonly SlatePerformanceDay[];
}
