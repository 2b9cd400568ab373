import { type Command, InvalidArgumentError, Option } from 'commander';
import { RecommenderError } from '../../base/errors.js';
import { checkId } from '../../base/text.js';
import { UNIT_SECONDS } from '../../base/time.js';
import { signUserToken } from '../../server/signUserToken.js';
import { readConfig } from '../readConfig.js';
import type { CommonOptions } from '../withDatabase.js';

function parseDuration(text: string): number {
  const [, amount, unit] = /^([1-9]\d{0,8})([smhd]?)$/.exec(text) ?? [];
  if (!amount) throw new InvalidArgumentError('Write it as 90s, 15m, 12h or 30d.');
  return Number(amount) * UNIT_SECONDS[(unit || 's') as keyof typeof UNIT_SECONDS];
}

export function define(command: Command): void {
  command
    .description('print a user token, signed with UNDERSTUDY_JWT_SECRET')
    .requiredOption('--user <id>', "the user's id")
    .addOption(
      new Option('--expires-in <duration>', 'how long it is valid: 90s, 15m, 12h, 30d')
        .argParser(parseDuration)
        .default(UNIT_SECONDS.d, '1d'),
    )
    .action(async (options: CommonOptions & { user: string; expiresIn: number }) => {
      checkId('--user', options.user);
      const { access } = readConfig(options.config);
      const secret = process.env.UNDERSTUDY_JWT_SECRET;
      if (!secret) {
        throw new RecommenderError(
          'BAD_USER_INPUT',
          'UNDERSTUDY_JWT_SECRET is not set. Set it to the secret that the server runs with.',
        );
      }
      console.log(await signUserToken(options.user, { secret, seconds: options.expiresIn, access }));
    });
}
