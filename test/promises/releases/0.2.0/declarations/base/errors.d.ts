export type ErrorCode = 'UNAUTHENTICATED' | 'FORBIDDEN' | 'BAD_USER_INPUT' | 'NOT_FOUND' | 'LIMIT_EXCEEDED' | 'UNAVAILABLE';
export declare class RecommenderError extends Error {
    readonly code: ErrorCode;
    readonly name = "RecommenderError";
    constructor(code: ErrorCode, message: string, options?: ErrorOptions);
    static [Symbol.hasInstance](value: unknown): boolean;
}
export declare function quote(text: string): string;
export declare function messageOf(error: unknown): string;
export declare function badInput(message: string): RecommenderError;
