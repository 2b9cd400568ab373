import type { SummaryRebuild } from '../base/SummaryRebuild.js';
export interface Rebuilds {
    rebuildSummaries(request?: {
        readonly userIds?: readonly string[] | null;
    }): Promise<SummaryRebuild>;
    summaryRebuild(id: string): Promise<SummaryRebuild | null>;
    summaryRebuilds(request?: {
        readonly first?: number | null;
    }): Promise<SummaryRebuild[]>;
    nextSummaryRebuildAt(): Promise<Date | null>;
}
