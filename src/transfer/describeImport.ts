import { figure } from '../base/text.js';
import { describeOrder } from '../model/index.js';
import type { ImportReport } from './types.js';

/** The report as lines for a person. */
export function describeImport(report: ImportReport): string {
  const { files, decisions, skipped, users, order, dryRun } = report;
  const lines = files.flatMap((file) =>
    file.decisions.length > 0
      ? [`${file.name} (${file.role})`, ...file.decisions.map((decision) => `  ${decision}`)]
      : [],
  );
  lines.push(...decisions, ...(order ? [describeOrder(order)] : []), '');
  for (const [role, label] of [
    ['items', 'Items'],
    ['feedback', 'Feedback'],
    ['events', 'Events'],
    ['marks', 'Marks'],
  ] as const) {
    const { rows, added, updated, unchanged } = report[role];
    if (rows + added === 0) continue;
    lines.push(
      `${label}: ${figure(added)} added, ${figure(updated)} updated, ${figure(unchanged)} unchanged`,
    );
  }
  if (users.added > 0) lines.push(`Users: ${figure(users.added)} added`);
  if (skipped.rows > 0) {
    lines.push(
      `Skipped: ${figure(skipped.rows)} invalid ${skipped.rows === 1 ? 'row' : 'rows'}${skipped.file ? `, written with the reasons to ${skipped.file}` : ''}`,
    );
    lines.push(...skipped.first.map((message) => `  ${message}`));
  }
  if (dryRun) lines.push('This was a dry run: nothing was stored.');
  return lines.join('\n');
}
