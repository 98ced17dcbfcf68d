/** Everything that a run looked at. The cache and `--watch` use it to tell whether another run could differ. */
export interface Journal {
  /** By absolute path: a file's bytes, a folder's names, or undefined where there was nothing. */
  readonly seen: Map<string, Buffer | string | undefined>;
  /** The absolute paths of files that git read on the run's behalf. */
  readonly consulted: Set<string>;
  /** The files and folders that were asked of the git index. */
  readonly indexPaths: Set<string>;
  /** Set when the result also depends on something that is not recorded here. */
  incomplete: boolean;
}

export function createJournal(): Journal {
  return { seen: new Map(), consulted: new Set(), indexPaths: new Set(), incomplete: false };
}

export function folderContent(names: readonly string[]): string {
  return `/${[...names].sort().join("/")}`;
}
