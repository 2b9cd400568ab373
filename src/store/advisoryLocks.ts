/** The keys of all our advisory locks. Processes of two releases must agree on them, so none may change. */
export const ADVISORY_LOCKS = {
  migration: 72707369,
  embeddedServer: 72707370,
  rebuildQueue: 72707371,
  slateDays: 72707381,
  taughtUsers: 72707382,
};
