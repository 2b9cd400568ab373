import type { Element, Objective } from '../types.js';
export interface FacilityLocationOptions {
    readonly clients: ArrayLike<number>;
    readonly similarity: (client: number, element: Element) => number;
}
export declare function facilityLocationObjective({ clients, similarity }: FacilityLocationOptions): Objective;
