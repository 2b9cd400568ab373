import { z } from 'zod';
export declare const SECRET_ALGORITHMS: readonly ["HS256", "HS384", "HS512"];
export declare const PUBLIC_KEY_ALGORITHMS: readonly ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512", "EdDSA", "Ed25519"];
export interface Rate {
    perSecond: number;
    burst: number;
}
export declare const httpSettings: {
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
            admin: z.ZodPrefault<z.ZodNullable<z.ZodType<Rate, Partial<Rate>, z.core.$ZodTypeInternals<Rate, Partial<Rate>>>>>;
            user: z.ZodPrefault<z.ZodNullable<z.ZodType<Rate, Partial<Rate>, z.core.$ZodTypeInternals<Rate, Partial<Rate>>>>>;
            anonymous: z.ZodPrefault<z.ZodNullable<z.ZodType<Rate, Partial<Rate>, z.core.$ZodTypeInternals<Rate, Partial<Rate>>>>>;
            failedAuthentication: z.ZodPrefault<z.ZodNullable<z.ZodType<Rate, Partial<Rate>, z.core.$ZodTypeInternals<Rate, Partial<Rate>>>>>;
        }, z.core.$strict>>;
    }, z.core.$strict>>;
};
