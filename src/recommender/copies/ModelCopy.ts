import { collectAfterModel } from '../../base/collectAfterModel.js';
import { messageOf } from '../../base/errors.js';
import type { Logger } from '../../base/logger.js';
import { emptyModel, type LoadedModel, loadParts, modelOf } from '../../model/index.js';
import type { Versions } from '../../store/catalogue/readVersions.js';
import { readNewestModel } from '../../store/models/readNewestModel.js';
import type { Database } from '../../store/types.js';
import type { CatalogueCopy } from './CatalogueCopy.js';
import { Scorer } from './Scorer.js';

const REQUESTS_DONE_MS = 200;
const UNTRAINED = { id: 0, fingerprint: '', itemKeys: new Int32Array(0), catalogueRevision: -1 };
/** What a thread claims of a shared model's memory is not given back when it ends. Past this, the model is read again. */
const MOST_CLAIMED_BYTES = 2 ** 27;

/** A model in memory that threads can share. */
export interface SharedModel {
  readonly id: number;
  readonly fingerprint: string;
  readonly loaded: LoadedModel;
  readonly itemKeys: Int32Array;
}

/** This thread's copy of the newest model. */
export class ModelCopy {
  #scorer: Scorer | null = null;
  #shared: (SharedModel & { readonly byteLength: number }) | undefined;
  #loading: Promise<void> | null = null;
  #preloaded = 0;

  constructor(
    private readonly database: Database,
    private readonly catalogue: CatalogueCopy,
    private readonly logger: Logger,
    private readonly borrowed?: () => SharedModel | undefined,
  ) {}

  /** That model or a newer one. It may lack the latest items. */
  async scorer(modelId: number): Promise<Scorer> {
    // A load that is under way may have begun too early, but the one after it cannot have.
    for (let loads = 0; loads < 2 && (!this.#scorer || this.#scorer.id < modelId); loads++)
      await this.#load();
    return this.#scorer!;
  }

  /** A scorer that has every item. */
  async wholeScorer({ modelId, catalogueRevision }: Versions): Promise<Scorer> {
    const scorer = await this.scorer(modelId);
    await scorer.catchUp(catalogueRevision);
    return scorer;
  }

  /** That model or a newer one, for another thread. Undefined before the first training. */
  async share(modelId: number, isNewThread: boolean): Promise<SharedModel | undefined> {
    await this.scorer(modelId);
    const shared = this.#shared;
    if (
      isNewThread &&
      shared &&
      shared.loaded.memory.buffer.byteLength > shared.byteLength + MOST_CLAIMED_BYTES
    )
      await this.#load();
    return this.#shared;
  }

  /** Starts to replace a model that is out of date, so that no query has to wait for the new one. */
  preload(modelId: number): void {
    if (!this.#scorer || modelId <= Math.max(this.#scorer.id, this.#preloaded)) return;
    this.#preloaded = modelId;
    this.scorer(modelId).catch((error) =>
      this.logger.warn({ reason: messageOf(error) }, 'The new model could not be loaded ahead of its use'),
    );
  }

  /** Before this copy is dropped. */
  letGo(): void {
    collectAfter(this.#scorer);
  }

  #load(): Promise<void> {
    return (this.#loading ??= this.#read().finally(() => (this.#loading = null)));
  }

  async #read(): Promise<void> {
    const record = await readNewestModel<SharedModel>(this.database, async (stored) => {
      const { id, fingerprint, byteLength, chunks } = stored;
      const borrowed = this.borrowed?.();
      if (borrowed?.id === id && borrowed.fingerprint === fingerprint) return borrowed;
      const itemKeys = await stored.readItemKeys();
      return { id, fingerprint, itemKeys, loaded: await loadParts(byteLength, chunks, { shared: true }) };
    });
    const replaced = this.#scorer;
    this.#scorer = new Scorer(
      this.database,
      this.catalogue,
      record ? { ...record, model: modelOf(record.loaded) } : { ...UNTRAINED, model: emptyModel() },
    );
    collectAfter(replaced, this.#scorer);
    this.#shared = record ? { ...record, byteLength: record.loaded.memory.buffer.byteLength } : undefined;
  }
}

function collectAfter(...scorers: (Scorer | null)[]): void {
  const rows = Math.max(...scorers.map((scorer) => scorer?.model.size ?? 0));
  setTimeout(collectAfterModel, REQUESTS_DONE_MS, rows).unref();
}
