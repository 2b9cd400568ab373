import type { Declared } from './attributes.js';
type Equality<Value> = {
    readonly equals?: Value | null;
    readonly in?: readonly (Value | null)[];
    readonly notIn?: readonly (Value | null)[];
};
type Order<Value> = {
    readonly lt?: Value;
    readonly lte?: Value;
    readonly gt?: Value;
    readonly gte?: Value;
};
type Membership = {
    readonly has?: string;
    readonly hasSome?: readonly string[];
    readonly hasEvery?: readonly string[];
    readonly isEmpty?: boolean;
};
type Condition<Value, More = unknown> = Value | null | (Equality<Value> & More & {
    readonly not?: Condition<Value, More>;
});
interface Conditions {
    number: Condition<number, Order<number>>;
    boolean: Condition<boolean>;
    text: Condition<string>;
    list: Condition<readonly string[], Membership>;
    time: Condition<string | Date, Order<string | Date>>;
}
type FilterOn<Attributes extends Declared> = {
    readonly id?: Conditions['text'];
    readonly primaryGenre?: Conditions['text'];
    readonly genres?: Conditions['list'];
    readonly tags?: Conditions['list'];
    readonly AND?: FilterOn<Attributes> | readonly FilterOn<Attributes>[];
    readonly OR?: readonly FilterOn<Attributes>[];
    readonly NOT?: FilterOn<Attributes> | readonly FilterOn<Attributes>[];
} & {
    readonly [Name in keyof Attributes]?: Conditions[Attributes[Name]];
};
export type ItemFilter<Attributes extends Declared = Declared> = string extends keyof Attributes ? Readonly<Record<string, unknown>> : FilterOn<Attributes>;
export {};
