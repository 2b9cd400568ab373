// A slate's id is `served.tag.nonce.signature`. It says what was served, so a query has nothing to store. The
// signature also covers the user, whom the id does not name.
import { createHmac, randomUUID, timingSafeEqual } from 'node:crypto';
import type { Served } from '../../store/events/recordBatch.js';

const FORM = /^(([\w-]{1,2000})\.[\w-]{8}\.\w{12})\.([\w-]{22})$/;

function sign(secret: string, text: string, length: number): string {
  return createHmac('sha256', secret).update(text).digest('base64url').slice(0, length);
}

/** Tells which of a user's former names an id was signed for, without trying the signature on each. */
export function tagOfUser(secret: string, userId: string | null): string {
  return sign(secret, `\0${userId ?? ''}`, 8);
}

export function tagOfSlateId(id: string): string | undefined {
  return id.split('.', 2)[1];
}

function signatureOf(secret: string, body: string, userId: string | null): string {
  return sign(secret, `${body}.${userId ?? ''}`, 22);
}

/** No two are alike, since clients' caches take equal ids for one object. */
export function writeSlateId(secret: string, userId: string | null, { slate, experiment }: Served): string {
  const served = Buffer.from(`${experiment}\0${slate}`).toString('base64url');
  const body = `${served}.${tagOfUser(secret, userId)}.${randomUUID().slice(-12)}`;
  return `${body}.${signatureOf(secret, body, userId)}`;
}

/** Null unless the id was written for this user. */
export function readSlateId(secret: string, userId: string, id: string): Served | null {
  const [, body, served, signature] = FORM.exec(id) ?? [];
  if (!body || !timingSafeEqual(Buffer.from(signature), Buffer.from(signatureOf(secret, body, userId))))
    return null;
  const [experiment, slate] = Buffer.from(served, 'base64url').toString().split('\0');
  return { slate, experiment };
}
