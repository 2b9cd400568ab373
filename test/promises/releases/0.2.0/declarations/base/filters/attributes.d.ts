export declare const ATTRIBUTE_TYPES: readonly ["number", "boolean", "text", "list", "time"];
export type AttributeType = (typeof ATTRIBUTE_TYPES)[number];
export type Declared = Readonly<Record<string, AttributeType>>;
export declare const BUILT_IN_FIELDS: Declared;
export declare const RESERVED_NAMES: string[];
export type AttributeValue = number | string | readonly string[];
export declare function readAttribute(type: AttributeType, stored: unknown): AttributeValue | null | undefined;
export declare function parseTime(text: string): number | undefined;
