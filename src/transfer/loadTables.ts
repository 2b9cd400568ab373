import { join } from 'node:path';
import type { Config } from '../base/config.js';
import { badInput, quote } from '../base/errors.js';
import { resolveRatingScale } from '../base/ratingScale.js';
import { requestRetraining } from '../store/settings.js';
import { tuneForBulk, awaitTurnToImport } from '../store/transfer/session.js';
import { writeItemAliases } from '../store/transfer/itemAliases.js';
import { planEvents, writePlannedEvents } from '../store/transfer/stagedEvents.js';
import { restoreState } from '../store/transfer/stagedStates.js';
import { planFeedback, rateVerdicts, writePlannedFeedback } from '../store/transfer/stagedFeedback.js';
import { planMarks, writePlannedMarks } from '../store/transfer/stagedMarks.js';
import { type Changes, countNewUsers, lockChangedUsers } from '../store/transfer/stagedUsers.js';
import type { Transaction } from '../store/types.js';
import { planRatingScale } from './planRatingScale.js';
import type { GenreTally } from './rows/GenreTally.js';
import type { Rejects } from './rows/Rejects.js';
import { type Staged, stageTables } from './stageTables.js';
import { storeItems } from './storeItems.js';
import { ROLES } from './tables/fields.js';
import type { Tables } from './tables/findTables.js';
import type { ImportOptions, ImportReport } from './types.js';

const NO_EVENTS = { rows: 0, added: 0, updated: 0, unchanged: 0, asFeedback: 0 };

export const written = ({ added, updated }: Changes): number => added + updated;

/** Stages the rows, compares them with what is stored, and writes what differs. */
export async function loadTables(
  tx: Transaction,
  config: Config,
  options: ImportOptions,
  tables: Tables,
  rejects: Rejects,
  notes: string[],
): Promise<Pick<ImportReport, 'items' | 'feedback' | 'events' | 'marks' | 'users' | 'ratingScale'>> {
  const { onProgress, dryRun } = options;
  await tuneForBulk(tx);
  await awaitTurnToImport(tx);
  const { ratings, settle, remember } = await planRatingScale(
    tx,
    config.ratings,
    options.ratingScale,
    tables.restore?.manifest,
  );
  const staged = await stageTables(tx, tables, options, config, ratings, {
    onProgress,
    rejects: options.skipInvalid ? rejects : undefined,
  });
  const { rows, states, missing } = staged;
  checkComplete(staged, tables, options);
  if (tables.restore) notes.push('This is an export of Understudy, and is restored as it was written.');
  const rating = await settle(tables.feedback.map(({ name }) => name).join(', '), notes);
  if (ratings.verdicts > 0) {
    const scale = resolveRatingScale(config.ratings, rating.scale);
    await rateVerdicts(tx, scale);
    notes.push(`Likes are stored as the rating ${scale.max}, and dislikes as ${scale.min}.`);
  }

  onProgress?.('Comparing', 0, 0);
  const feedbackPlan = await planFeedback(tx, rows.feedback, !tables.feedback.every(({ exact }) => exact));
  const { repeats, repeatsEvents, added, updated, unchanged } = feedbackPlan;
  const feedback = { added, updated, unchanged };
  if (repeats > 0) {
    const rule = repeatsEvents
      ? 'Those without a rating or a count are counted as plays or purchases'
      : 'The latest stands';
    notes.push(`Feedback rows that repeat a user and an item: ${repeats}. ${rule}.`);
  }
  const { asFeedback, ...events } = rows.logs > 0 ? await planEvents(tx) : NO_EVENTS;
  if (asFeedback > 0)
    notes.push(
      `Rows that an earlier import stored as feedback, and that are not counted again: ${asFeedback}.`,
    );
  const marks = await planMarks(tx);
  const users = { added: await countNewUsers(tx) };

  if (!dryRun) onProgress?.('Storing', 0, 0);
  const primary = primaryGenreRule(options, staged.items.genres, notes);
  const { changed, ...items } = await storeItems(tx, staged.items, primary, notes);
  if (missing.count > 0)
    notes.push(
      `Items that the files lack, and that are now hidden: ${missing.count}, such as ${quote(missing.first!)}.`,
    );
  if (!tables.restore) notes.push(...staged.items.attributes.advice);
  const restored = Object.keys(states).filter((name) => states[name].added > 0);
  if (!dryRun) {
    await writeItemAliases(tx, staged.items.ids.newAliases);
    await lockChangedUsers(tx);
    if (written(feedback) > 0) await writePlannedFeedback(tx, feedbackPlan);
    if (written(marks) > 0) await writePlannedMarks(tx);
    if (events.added > 0) await writePlannedEvents(tx, config.events.types);
    for (const name of restored) await restoreState(tx, name);
    if (rating.changed) await remember(rating.scale!);
    if (
      changed ||
      rating.changed ||
      written(feedback) + written(marks) + events.added + restored.length + users.added > 0
    )
      await requestRetraining(tx);
  }
  return {
    items: { rows: rows.items, ...items },
    feedback: { rows: rows.feedback, ...feedback },
    events: states.events && rows.events > 0 ? { rows: rows.events, ...states.events } : events,
    marks: { rows: rows.marks, ...marks },
    users,
    ratingScale: rating.scale,
  };
}

function primaryGenreRule(options: ImportOptions, genres: GenreTally, notes: string[]): 'first' | 'rarest' {
  const rule = options.primaryGenre ?? (genres.isAlphabetical ? 'rarest' : 'first');
  if (genres.needsChoice) {
    const why =
      rule === 'rarest' && !options.primaryGenre ? ', because the lists of genres are alphabetical' : '';
    notes.push(
      `An item's primary genre is its ${rule}${why}. --primary-genre ${rule === 'first' ? 'rarest' : 'first'} changes that.`,
    );
  }
  return rule;
}

function checkComplete({ rows, read }: Staged, tables: Tables, options: ImportOptions): void {
  const { restore } = tables;
  if (!restore && read === 0) {
    const names = ROLES.flatMap((role) => tables[role].map(({ name }) => name));
    throw badInput(`There are no rows in ${names.join(' or ')}, only a header. Export the data again.`);
  }
  for (const [table, exported] of Object.entries(restore?.manifest.rows ?? {})) {
    if (rows[table] >= exported || options.skipInvalid) continue;
    throw badInput(
      `${join(options.source!, table)}.csv has ${rows[table]} rows, and the export wrote ${exported}. Copy it again; or if you removed rows yourself, pass --skip-invalid.`,
    );
  }
}
