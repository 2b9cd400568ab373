import { useState, type ReactElement } from 'react';
import { request } from '../api/request.js';
import { useTask } from '../api/useTask.js';
import { Problem } from '../common/Problem.js';
import { AuditDocument } from '../generated/graphql.js';

/** Runs on request only, because an audit reads the whole catalogue. */
export function Audit({ userId }: { readonly userId: string }): ReactElement {
  const [result, setResult] = useState(
    'Compares the default slate, without the filter tried here, with one chosen from the whole catalogue.',
  );
  const { busy, error, run } = useTask();

  async function audit(): Promise<void> {
    const found = (await request(AuditDocument, { userId })).recommenderUser?.summary?.audit;
    if (!found) return setResult('This user no longer has a summary.');
    const values = `${found.value.toPrecision(4)} against ${found.fullCatalogueValue.toPrecision(4)}`;
    setResult(
      `${(100 * found.ratio).toFixed(1)}% of the value from the whole catalogue, for the default slate: ${values}.`,
    );
  }

  return (
    <div className="audit">
      <button className="button" aria-disabled={busy} onClick={() => run(audit)}>
        Run audit
      </button>
      <p className="small" role="status">
        {result}
      </p>
      <Problem error={error} />
    </div>
  );
}
