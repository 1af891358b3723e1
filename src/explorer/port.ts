/** The page's side of a worker. */
import type { Api } from './worker/main.js';

/** The build puts the script of the worker here. */
declare const WORKER_SOURCE: string;

const SCRIPT = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export class Port {
  private readonly worker = new Worker(SCRIPT);
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  private calls = 0;

  constructor() {
    this.worker.onmessage = ({ data: { id, value, error } }) => {
      const call = this.waiting.get(id);
      this.waiting.delete(id);
      if (error === undefined) call?.resolve(value as never);
      else call?.reject(new Error(error));
    };
    this.worker.onerror = ({ message }) =>
      this.waiting.forEach(({ reject }) =>
        reject(new Error(`the simulation stopped: ${message || 'this browser could not start it'}`)),
      );
  }

  call<Name extends keyof Api>(name: Name, ...given: Parameters<Api[Name]>): Promise<Awaited<ReturnType<Api[Name]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(this.calls, { resolve, reject });
      this.worker.postMessage({ id: this.calls++, name, given });
    });
  }

  /** Calls that are under way are never answered. */
  close(): void {
    this.worker.terminate();
  }
}

/** Runs the task when asked; and if asked again meanwhile, once more when it is done. */
export function coalesced(task: () => Promise<void>): () => void {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}
