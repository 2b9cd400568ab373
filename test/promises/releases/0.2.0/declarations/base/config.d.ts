import { z } from 'zod';
declare const schema: z.ZodObject<{
    access: z.ZodPrefault<z.ZodObject<{
        anonymous: z.ZodDefault<z.ZodBoolean>;
        jwksUrl: z.ZodOptional<z.ZodURL>;
        issuer: z.ZodOptional<z.ZodString>;
        audience: z.ZodOptional<z.ZodString>;
        claims: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodUnion<readonly [z.ZodString, z.ZodArray<z.ZodString>]>>>;
        algorithms: z.ZodOptional<z.ZodArray<z.ZodEnum<{
            HS256: "HS256";
            HS384: "HS384";
            HS512: "HS512";
            RS256: "RS256";
            RS384: "RS384";
            RS512: "RS512";
            PS256: "PS256";
            PS384: "PS384";
            PS512: "PS512";
            ES256: "ES256";
            ES384: "ES384";
            ES512: "ES512";
            EdDSA: "EdDSA";
            Ed25519: "Ed25519";
        }>>>;
    }, z.core.$strict>>;
    http: z.ZodPrefault<z.ZodObject<{
        corsOrigins: z.ZodDefault<z.ZodArray<z.ZodString>>;
        trustedProxies: z.ZodDefault<z.ZodArray<z.ZodUnion<readonly [z.ZodIPv4, z.ZodIPv6, z.ZodCIDRv4, z.ZodCIDRv6]>>>;
        subgraph: z.ZodDefault<z.ZodBoolean>;
        logRequests: z.ZodDefault<z.ZodBoolean>;
    }, z.core.$strict>>;
    limits: z.ZodPrefault<z.ZodObject<{
        bodyBytes: z.ZodDefault<z.ZodInt>;
        adminBodyBytes: z.ZodDefault<z.ZodInt>;
        tokens: z.ZodDefault<z.ZodInt>;
        depth: z.ZodDefault<z.ZodInt>;
        aliases: z.ZodDefault<z.ZodInt>;
        cost: z.ZodDefault<z.ZodInt>;
        rate: z.ZodPrefault<z.ZodObject<{
            admin: z.ZodPrefault<z.ZodNullable<z.ZodType<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>, z.core.$ZodTypeInternals<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>>>>>;
            user: z.ZodPrefault<z.ZodNullable<z.ZodType<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>, z.core.$ZodTypeInternals<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>>>>>;
            anonymous: z.ZodPrefault<z.ZodNullable<z.ZodType<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>, z.core.$ZodTypeInternals<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>>>>>;
            failedAuthentication: z.ZodPrefault<z.ZodNullable<z.ZodType<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>, z.core.$ZodTypeInternals<import("./httpSettings.js").Rate, Partial<import("./httpSettings.js").Rate>>>>>;
        }, z.core.$strict>>;
    }, z.core.$strict>>;
    database: z.ZodPrefault<z.ZodObject<{
        poolSize: z.ZodOptional<z.ZodInt>;
    }, z.core.$strict>>;
    schedule: z.ZodPrefault<z.ZodObject<{
        cron: z.ZodDefault<z.ZodNullable<z.ZodString>>;
        timeZone: z.ZodDefault<z.ZodString>;
        activeDays: z.ZodDefault<z.ZodNullable<z.ZodNumber>>;
    }, z.core.$strict>>;
    rebuild: z.ZodPrefault<z.ZodObject<{
        threads: z.ZodOptional<z.ZodInt>;
    }, z.core.$strict>>;
    experiments: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodObject<{
        variants: z.ZodRecord<z.ZodString, z.ZodNumber>;
    }, z.core.$strict>>>;
    events: z.ZodPrefault<z.ZodObject<{
        types: z.ZodPrefault<z.ZodPipe<z.ZodRecord<z.ZodString, z.ZodObject<{
            weight: z.ZodOptional<z.ZodNumber>;
            excludes: z.ZodOptional<z.ZodBoolean>;
            undoes: z.ZodOptional<z.ZodString>;
        }, z.core.$strict>>, z.ZodTransform<Readonly<Record<string, import("./eventSettings.js").EventType>>, Record<string, {
            weight?: number | undefined;
            excludes?: boolean | undefined;
            undoes?: string | undefined;
        }>>>>;
        keepDays: z.ZodDefault<z.ZodInt>;
    }, z.core.$strict>>;
    objective: z.ZodPrefault<z.ZodObject<{
        kind: z.ZodDefault<z.ZodEnum<{
            linear: "linear";
            coverage: "coverage";
            redundancy: "redundancy";
            facilityLocation: "facilityLocation";
            graphCut: "graphCut";
            logDeterminant: "logDeterminant";
        }>>;
        diversity: z.ZodOptional<z.ZodNumber>;
    }, z.core.$strict>>;
    summary: z.ZodPrefault<z.ZodObject<{
        algorithm: z.ZodDefault<z.ZodEnum<{
            centralized: "centralized";
            streaming: "streaming";
            zhangCentralized: "zhangCentralized";
            zhangStreaming: "zhangStreaming";
            chain: "chain";
        }>>;
        deletions: z.ZodDefault<z.ZodInt>;
        epsilon: z.ZodOptional<z.ZodNumber>;
        reserve: z.ZodOptional<z.ZodInt>;
    }, z.core.$strict>>;
    solver: z.ZodOptional<z.ZodEnum<{
        greedy: "greedy";
        continuousGreedy: "continuousGreedy";
        measuredContinuousGreedy: "measuredContinuousGreedy";
        randomGreedy: "randomGreedy";
        exact: "exact";
    }>>;
    ratings: z.ZodPrefault<z.ZodObject<{
        min: z.ZodOptional<z.ZodNumber>;
        max: z.ZodOptional<z.ZodNumber>;
        likedFrom: z.ZodOptional<z.ZodNumber>;
    }, z.core.$strict>>;
    seed: z.ZodDefault<z.ZodString>;
    attributes: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodEnum<{
        number: "number";
        boolean: "boolean";
        text: "text";
        list: "list";
        time: "time";
    }>>>;
    slate: z.ZodPrefault<z.ZodObject<{
        size: z.ZodOptional<z.ZodInt>;
        where: z.ZodOptional<z.ZodCustom<Readonly<Record<string, unknown>>, Readonly<Record<string, unknown>>>>;
        groupBy: z.ZodOptional<z.ZodNullable<z.ZodString>>;
        distinctBy: z.ZodOptional<z.ZodNullable<z.ZodString>>;
        boosts: z.ZodOptional<z.ZodArray<z.ZodObject<{
            where: z.ZodCustom<Readonly<Record<string, unknown>>, Readonly<Record<string, unknown>>>;
            by: z.ZodNumber;
        }, z.core.$strict>>>;
        diversity: z.ZodOptional<z.ZodNumber>;
        rankBy: z.ZodOptional<z.ZodEnum<{
            relevance: "relevance";
            trending: "trending";
            repeat: "repeat";
        }>>;
        rest: z.ZodOptional<z.ZodNullable<z.ZodObject<{
            after: z.ZodInt;
            days: z.ZodNumber;
        }, z.core.$strict>>>;
        perGenre: z.ZodDefault<z.ZodInt>;
        genreCaps: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodInt>>;
        multiGenre: z.ZodDefault<z.ZodEnum<{
            any: "any";
            primary: "primary";
        }>>;
    }, z.core.$strict>>;
    slates: z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodObject<{
        perGenre: z.ZodOptional<z.ZodInt>;
        size: z.ZodOptional<z.ZodInt>;
        genreCaps: z.ZodOptional<z.ZodRecord<z.ZodString, z.ZodInt>>;
        multiGenre: z.ZodOptional<z.ZodEnum<{
            any: "any";
            primary: "primary";
        }>>;
        where: z.ZodOptional<z.ZodCustom<Readonly<Record<string, unknown>>, Readonly<Record<string, unknown>>>>;
        groupBy: z.ZodOptional<z.ZodNullable<z.ZodString>>;
        distinctBy: z.ZodOptional<z.ZodNullable<z.ZodString>>;
        boosts: z.ZodOptional<z.ZodArray<z.ZodObject<{
            where: z.ZodCustom<Readonly<Record<string, unknown>>, Readonly<Record<string, unknown>>>;
            by: z.ZodNumber;
        }, z.core.$strict>>>;
        diversity: z.ZodOptional<z.ZodNumber>;
        rankBy: z.ZodOptional<z.ZodEnum<{
            relevance: "relevance";
            trending: "trending";
            repeat: "repeat";
        }>>;
        rest: z.ZodOptional<z.ZodNullable<z.ZodObject<{
            after: z.ZodInt;
            days: z.ZodNumber;
        }, z.core.$strict>>>;
    }, z.core.$strict>>>;
}, z.core.$strict>;
export type RecommenderConfig = z.input<typeof schema>;
export type Config = z.output<typeof schema>;
export declare function parseConfig(input: unknown, source?: string): Config;
export declare function slateNamesOf({ slates }: Pick<Config, 'slates'>): string[];
export {};
