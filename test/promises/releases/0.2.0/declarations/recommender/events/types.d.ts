export interface ItemEventInput {
    readonly id?: string | null;
    readonly userId: string;
    readonly itemId: string;
    readonly type: string;
    readonly quantity?: number | null;
    readonly value?: number | null;
    readonly at?: Date | null;
    readonly slateId?: string | null;
}
