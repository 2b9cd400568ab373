import { errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Config } from '../base/config.js';
import { RecommenderError } from '../base/errors.js';
import { PUBLIC_KEY_ALGORITHMS, SECRET_ALGORITHMS } from '../base/httpSettings.js';
import type { Logger } from '../base/logger.js';
import { checkId } from '../base/text.js';
import { Refusal, unauthenticated } from './Refusal.js';
import { remoteKeys } from './remoteKeys.js';

/** Rejects with a Refusal. `expiresAt` is in milliseconds. */
export type VerifyToken = (token: string) => Promise<{ userId: string; expiresAt: number }>;

/** How far the issuer's clock may be ahead of ours. */
const CLOCK_TOLERANCE_SECONDS = 30;

export function createTokenVerifier(
  access: Config['access'],
  secret: string | undefined,
  logger: Logger,
): VerifyToken {
  const secretKey = secret ? new TextEncoder().encode(secret) : undefined;
  const publicKeys = access.jwksUrl ? remoteKeys(access.jwksUrl, logger) : undefined;
  const usable = [...(secretKey ? SECRET_ALGORITHMS : []), ...(publicKeys ? PUBLIC_KEY_ALGORITHMS : [])];
  const algorithms = usable.filter((name) => access.algorithms?.includes(name) ?? true);
  if (usable.length > 0 && algorithms.length === 0) {
    throw new RecommenderError(
      'BAD_USER_INPUT',
      `access.algorithms would refuse every token. With the keys that are set, choose from ${usable.join(', ')}.`,
    );
  }
  // The algorithm's family picks the key, so a public key is never taken for a shared secret.
  const keyFor: JWTVerifyGetKey = (header, token) =>
    header.alg.startsWith('HS') ? secretKey! : publicKeys!(header, token);
  const options = {
    algorithms,
    issuer: access.issuer,
    audience: access.audience,
    requiredClaims: ['sub', 'exp', ...Object.keys(access.claims)],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };

  return async (token) => {
    if (usable.length === 0) {
      throw unauthenticated(
        'The bearer token is not the admin key, and this server takes no user tokens: it has neither UNDERSTUDY_JWT_SECRET nor access.jwksUrl.',
      );
    }
    try {
      const { payload } = await jwtVerify(token, keyFor, options);
      const { sub, exp } = payload;
      // The tolerance is for `nbf` alone: a client can renew a token early, but cannot make it older.
      if (exp! * 1000 <= Date.now()) throw new errors.JWTExpired('Expired', payload);
      checkClaims(payload, access.claims);
      checkId('Its "sub" claim', sub!);
      return { userId: sub!, expiresAt: exp! * 1000 };
    } catch (error) {
      throw error instanceof Refusal ? error : unauthenticated(explain(error));
    }
  };
}

function checkClaims(payload: JWTPayload, claims: Config['access']['claims']): void {
  for (const [claim, accepted] of Object.entries(claims)) {
    const found: unknown[] = [payload[claim]].flat();
    if ([accepted].flat().some((value) => found.includes(value))) continue;
    throw new errors.JWTClaimValidationFailed('Not accepted', payload, claim, 'check_failed');
  }
}

function explain(error: unknown): string {
  if (error instanceof errors.JWTExpired) return 'The token has expired. Get a new one.';
  if (error instanceof errors.JWTClaimValidationFailed) {
    const fault = error.reason === 'missing' ? 'is missing' : 'is not accepted';
    return `The token's "${error.claim}" claim ${fault}. Get a token that was issued for this server.`;
  }
  if (error instanceof RecommenderError) return `The token is refused. ${error.message}`;
  if (error instanceof errors.JOSEAlgNotAllowed) {
    return 'The token is unsigned, or signed with an algorithm that this server does not accept.';
  }
  return 'The bearer token is neither the admin key nor a user token with a valid signature.';
}
