/** The compiled kernel: one instance a thread, made when first needed. */
import { tooLarge } from '../../complex/errors.js';
import { fail } from '../../model/errors.js';
import { heights, widths } from '../../numerics/random/exponential.js';
import { BINARY } from './binary.generated.js';
import { HEIGHTS, STATE, WIDTHS } from './layout.js';

/** The functions of assembly/index.ts. */
export interface Routines {
  drawEmbedded(count: number): void;
  drawToFetch(count: number, highestOrder: number): void;
  schedule(count: number, time: number, meanWait: number, until: number): number;
  applyToRun(count: number, keeps: number): number;
  listInfected(stateBytes: number, width: number): void;
  advanceListed(
    count: number,
    width: number,
    meanWait: number,
    until: number,
    ceiling: number,
    isLogged: boolean,
  ): void;
  applyOneByOne(wordBytes: number, count: number): void;
  applySynchronously(wordBytes: number, from: number, to: number, shift: number): void;
  commitRun(shift: number): number;
  commitLanes(shift: number): void;
  census(wordBytes: number, bytes: number): void;
  integrate(wordBytes: number, count: number): void;
  hold(lane: number, time: number): void;
}

export interface Instance {
  readonly routines: Routines;
  readonly bytes: Uint8Array;
  readonly integers: Int32Array;
  readonly reals: Float64Array;
  /** Whose bands, rows and neighbours the memory holds. */
  table?: object;
  rows?: object;
  neighbours?: object;
}

/** TypeScript declares WebAssembly only together with the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Routines };
};

const PAGE = 65536;
let compiled: object | undefined;
let current: Instance | undefined;

function memoryOf(pages: number): { buffer: ArrayBuffer } {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages });
  } catch {
    return fail(
      tooLarge(
        'there is no room for a WebAssembly memory, for which Node reserves 10 GB of addresses; under ulimit -v, set ' +
          'NODE_OPTIONS=--disable-wasm-trap-handler (Node 20.15 or later), or use `engine` next-reaction',
      ),
    );
  }
}

/**
 * An instance with room for this much state. A larger one replaces it in place of growing it: growth detaches a
 * buffer, and after any detachment V8 slows every typed array in the thread.
 */
export function instanceFor(stateBytes: number): Instance {
  if (current && current.bytes.length >= STATE + stateBytes) return current;
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0)));
  const memory = memoryOf(Math.ceil((STATE + stateBytes) / PAGE));
  const { buffer } = memory;
  const routines = new WebAssembly.Instance(compiled, { env: { memory } }).exports;
  current = {
    routines,
    bytes: new Uint8Array(buffer),
    integers: new Int32Array(buffer),
    reals: new Float64Array(buffer),
  };
  current.reals.set(widths, WIDTHS / 8);
  current.reals.set(heights, HEIGHTS / 8);
  return current;
}
