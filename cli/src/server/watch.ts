import { type FSWatcher, watch } from 'node:fs';

/** Editors save in several steps, so a change counts once the folders have been still for this long. */
const SETTLE_MS = 100;

/** Calls `changed` when something in one of a changing set of folders does. */
export class Watcher {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly changed: () => void) {}

  follow(folders: readonly string[]): void {
    for (const watcher of this.watchers) watcher.close();
    this.watchers = folders.map((folder) => watch(folder, () => this.note()).on('error', () => this.note()));
  }

  close(): void {
    clearTimeout(this.timer);
    this.follow([]);
  }

  private note(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.changed, SETTLE_MS);
  }
}
