import { hash, timingSafeEqual } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { VerifyToken } from './createTokenVerifier.js';
import { unauthenticated } from './Refusal.js';

export type Caller =
  | { readonly kind: 'admin'; readonly admin: true }
  | { readonly kind: 'user'; readonly userId: string }
  | { readonly kind: 'anonymous'; readonly userId: null };

/** From the Authorization header. Rejects with a Refusal. */
export type Authenticate = (header: string | undefined) => Promise<Caller>;

const ADMIN: Caller = { kind: 'admin', admin: true };
const ANONYMOUS: Caller = { kind: 'anonymous', userId: null };
/** A token is checked again after this long, so that withdrawing a key from the JWKS takes effect. */
const TRUSTED_FOR_MS = 300_000;
const REMEMBERED_TOKENS = 50_000;

const digestOf = (token: string): string => hash('sha256', token, 'base64');

export function createAuthenticator(adminKey: string, verify: VerifyToken): Authenticate {
  // Digests are compared and remembered: they are all of one length, and of no use to whoever reads them.
  const adminDigest = Buffer.from(digestOf(adminKey));
  const verified = new LRUCache<string, { caller: Caller; until: number }>({ max: REMEMBERED_TOKENS });

  return async (header) => {
    if (!header) return ANONYMOUS;
    const token = /^Bearer +(.+)$/i.exec(header)?.[1];
    if (!token)
      throw unauthenticated('Write the Authorization header as "Bearer <admin key or user token>".');
    const digest = digestOf(token);
    if (timingSafeEqual(Buffer.from(digest), adminDigest)) return ADMIN;

    const known = verified.get(digest);
    if (known && Date.now() < known.until) return known.caller;
    const { userId, expiresAt } = await verify(token);
    const caller: Caller = { kind: 'user', userId };
    verified.set(digest, { caller, until: Math.min(expiresAt, Date.now() + TRUSTED_FOR_MS) });
    return caller;
  };
}
