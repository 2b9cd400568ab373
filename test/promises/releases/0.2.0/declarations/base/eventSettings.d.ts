import { z } from 'zod';
export interface EventType {
    readonly weight: number;
    readonly excludes: boolean;
    readonly undoes?: string;
}
export type EventTypes = Readonly<Record<string, EventType>>;
export declare const IMPRESSION = "impression";
export declare const REPORT_DAYS = 366;
export declare const eventSettings: {
    events: z.ZodPrefault<z.ZodObject<{
        types: z.ZodPrefault<z.ZodPipe<z.ZodRecord<z.ZodString, z.ZodObject<{
            weight: z.ZodOptional<z.ZodNumber>;
            excludes: z.ZodOptional<z.ZodBoolean>;
            undoes: z.ZodOptional<z.ZodString>;
        }, z.core.$strict>>, z.ZodTransform<Readonly<Record<string, EventType>>, Record<string, {
            weight?: number | undefined;
            excludes?: boolean | undefined;
            undoes?: string | undefined;
        }>>>>;
        keepDays: z.ZodDefault<z.ZodInt>;
    }, z.core.$strict>>;
};
export declare function excludingTypes(types: EventTypes): string[];
