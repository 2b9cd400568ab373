export interface SummaryRebuild {
    readonly id: string;
    readonly state: 'QUEUED' | 'RUNNING' | 'SUCCEEDED' | 'FAILED';
    readonly usersTotal: number;
    readonly usersDone: number;
    readonly usersFailed: number;
    readonly queuedAt: Date;
    readonly finishedAt: Date | null;
    readonly error: string | null;
}
