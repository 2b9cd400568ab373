/** From this size on, what training, loading or replacing a model leaves behind is worth a collection. */
const LARGE_MODEL_ROWS = 250_000;

/**
 * A model's memory is outside V8's heap, so it might be held for hours. This runs a full collection if the model is
 * large, where this build of Node allows it. It needs no flag and opens no port.
 */
export async function collectAfterModel(rows: number): Promise<void> {
  if (rows < LARGE_MODEL_ROWS) return;
  try {
    const { Session } = await import('node:inspector/promises');
    const session = new Session();
    session.connect();
    await session.post('HeapProfiler.collectGarbage');
    // Not from within the session's own callback.
    setImmediate(() => session.disconnect());
  } catch {
    // The memory is then freed whenever V8 next collects.
  }
}
