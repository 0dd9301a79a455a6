/**
 * QuickJS in WebAssembly, with one way out: a function from text to text.
 *
 * A script is compiled once, and the engine's memory is then saved as an image of a few hundred kilobytes. Every run
 * starts by copying that image back. That takes microseconds, and leaves nothing of an earlier run: no global, no
 * change to a prototype, no garbage. It also means that nothing needs freeing, and that a run can be abandoned at any
 * point by throwing through the engine. The library's own wrapper keeps state outside that memory, so it is not used.
 */

import {
  type BorrowedHeapCharPointer,
  type EvalDetectModule,
  type EvalFlags,
  type HostRefId,
  type IntrinsicsFlags,
  type JSContextPointer,
  type JSValueConstPointer,
  type JSValueConstPointerPointer,
  type JSValuePointer,
  type QuickJSEmscriptenModule,
  type QuickJSFFI,
  RELEASE_SYNC,
} from 'quickjs-emscripten';
import { PAGE_BYTES } from '../engine.ts';
import { HeapFull } from './heap.ts';

/** Either function may throw, which ends the run at once. The script cannot catch that. */
export interface Outside {
  answer(request: string): string;
  /** Called every few hundred jumps and calls. */
  tick(): void;
}

export interface Image {
  readonly statics: Uint8Array;
  readonly heap: Uint8Array;
  readonly main: JSValuePointer;
}

export interface SandboxSource {
  readonly filename: string;
  /** An expression. */
  readonly code: string;
}

const INITIAL_PAGES = 256;
const MAX_PAGES = 32_768;
/** The build puts its C stack between the static data and the heap. Between runs it holds nothing. */
const C_STACK_BYTES = 5 * 1024 * 1024;
/** How much of that a script may use. V8's own stack, which WebAssembly also needs, has room for about this much. */
const SCRIPT_STACK_BYTES = 256 * 1024;
/** Larger than any hole in the heap, so that the allocator finds room for it only at the top. */
const TOP_PROBE_BYTES = 8 * 1024 * 1024;
/** QuickJS counts jumps down from this before it asks whether to stop. */
const QUICKJS_POLL_INTERVAL = 10_000;
/** Ours is shorter, so that a loop around a slow built-in function is noticed in time. */
const POLL_INTERVAL = 200;

const NOWHERE: Outside = {
  answer: () => 'null',
  tick: () => {},
};

export class Sandbox {
  private outside = NOWHERE;
  private readonly heapStart: number;
  private readonly context: JSContextPointer;
  private readonly blank: Image;
  private readonly guarded: (task: () => void) => void;
  private view: Buffer = Buffer.alloc(0);
  private pollCounter = 0;

  static async create(memoryBytes: number): Promise<Sandbox> {
    const [loader, Ffi] = await Promise.all([RELEASE_SYNC.importModuleLoader(), RELEASE_SYNC.importFFI()]);
    if (typeof loader !== 'function') throw new Error('quickjs-emscripten has an unexpected form');
    const maximum = Math.min(MAX_PAGES, Math.max(INITIAL_PAGES, Math.ceil(memoryBytes / PAGE_BYTES)));
    const module = await loader({ wasmMemory: new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum }) });
    return new Sandbox(module, new Ffi(module));
  }

  private constructor(
    private readonly module: QuickJSEmscriptenModule,
    private readonly ffi: QuickJSFFI,
  ) {
    // The first allocation is never freed, so the allocator's header before it is the same in every image.
    this.heapStart = module._malloc(1);
    this.guarded = stackGuard(module);
    const refuse = (): never => {
      throw new Error('a script cannot load modules');
    };
    module.callbacks = {
      callFunction: (_asyncify, _context, _this, _count, args) => this.answer(args),
      shouldInterrupt: () => this.poll(),
      freeHostRef: () => {},
      loadModuleSource: refuse,
      normalizeModule: refuse,
    };
    const runtime = ffi.QTS_NewRuntime();
    ffi.QTS_RuntimeSetMaxStackSize(runtime, SCRIPT_STACK_BYTES);
    ffi.QTS_RuntimeEnableInterruptHandler(runtime);
    this.context = ffi.QTS_NewContext(runtime, 0 as IntrinsicsFlags);
    this.blank = this.save(ffi.QTS_NewFunction(this.context, 'outside', 1, false, 1 as HostRefId));
  }

  /**
   * Evaluates `sources`, and calls the first with the way out and the values of the others.
   * It must return the function that `run` is to call.
   */
  prepare(sources: readonly SandboxSource[], outside: Outside): Image {
    let main = this.blank.main;
    this.enter(this.blank, outside, () => {
      const [setUp, ...values] = sources.map((source) => this.evaluate(source));
      if (setUp) main = this.call(setUp, [this.blank.main, ...values]);
    });
    return this.save(main);
  }

  /** The image's function's result, as text. */
  run(image: Image, outside: Outside): string {
    let result = '';
    this.enter(image, outside, () => {
      result = this.read(this.call(image.main, []));
    });
    return result;
  }

  private enter({ statics, heap }: Image, outside: Outside, task: () => void): void {
    this.module.HEAPU8.set(statics);
    this.module.HEAPU8.set(heap, this.heapStart);
    this.outside = outside;
    try {
      this.guarded(task);
    } finally {
      this.outside = NOWHERE;
    }
  }

  private save(main: JSValuePointer): Image {
    const top = this.module._malloc(TOP_PROBE_BYTES);
    if (top === 0) throw new HeapFull();
    this.module._free(top);
    const memory = this.module.HEAPU8;
    return { statics: memory.slice(0, this.heapStart - C_STACK_BYTES), heap: memory.slice(this.heapStart, top), main };
  }

  private evaluate({ filename, code }: SandboxSource): JSValuePointer {
    const { pointer, length } = this.write(code);
    const value = this.ffi.QTS_Eval(this.context, pointer, length, filename, 0 as EvalDetectModule, 0 as EvalFlags);
    this.module._free(pointer);
    return this.checked(value);
  }

  private call(target: JSValuePointer, args: readonly JSValuePointer[]): JSValuePointer {
    const list = this.module._malloc(4 * args.length) as JSValueConstPointerPointer;
    if (args.length > 0) new Uint32Array(this.module.HEAPU8.buffer, list, args.length).set(args);
    return this.checked(this.ffi.QTS_Call(this.context, target, this.ffi.QTS_GetUndefined(), args.length, list));
  }

  private checked(value: JSValuePointer): JSValuePointer {
    const thrown = this.ffi.QTS_ResolveException(this.context, value);
    if (thrown) throw new Error(this.read(thrown));
    return value;
  }

  private answer(args: JSValueConstPointer): JSValuePointer {
    const request = this.read(this.ffi.QTS_ArgvGetJSValueConstPointer(args, 0));
    const { pointer } = this.write(this.outside.answer(request));
    const reply = this.ffi.QTS_NewString(this.context, pointer);
    this.module._free(pointer);
    return reply;
  }

  private poll(): 0 {
    this.outside.tick();
    // QuickJS has no setting for the interval. It has just reset its counter, which gives the counter's place away.
    const memory = this.bytes();
    this.pollCounter ||=
      this.context + 4 * new Int32Array(memory.buffer, this.context, 256).indexOf(QUICKJS_POLL_INTERVAL);
    if (memory.readInt32LE(this.pollCounter) === QUICKJS_POLL_INTERVAL)
      memory.writeInt32LE(POLL_INTERVAL, this.pollCounter);
    return 0;
  }

  private read(value: JSValuePointer | JSValueConstPointer): string {
    const pointer = this.ffi.QTS_GetString(this.context, value);
    if (!pointer) throw new HeapFull();
    const memory = this.bytes();
    const text = memory.toString('utf8', pointer, memory.indexOf(0, pointer));
    this.ffi.QTS_FreeCString(this.context, pointer);
    return text;
  }

  private write(text: string): { pointer: BorrowedHeapCharPointer; length: number } {
    const length = Buffer.byteLength(text);
    const pointer = this.module._malloc(length + 1) as BorrowedHeapCharPointer;
    if (!pointer) throw new HeapFull();
    const memory = this.bytes();
    memory.write(text, pointer);
    memory[pointer + length] = 0;
    return { pointer, length };
  }

  /** Growing the memory empties every view of it. */
  private bytes(): Buffer {
    if (this.view.length === 0) this.view = Buffer.from(this.module.HEAPU8.buffer);
    return this.view;
  }
}

/**
 * An exception that passes through WebAssembly leaves the C stack pointer where it was. Emscripten restores that
 * pointer after any call with a string argument, so each task runs inside such a call, and is caught there.
 */
function stackGuard(module: QuickJSEmscriptenModule): (task: () => void) => void {
  let current = (): void => {};
  let failure: { error: unknown } | undefined;
  Object.assign(module, {
    _guard(): void {
      try {
        current();
      } catch (error) {
        failure = { error };
      }
    },
  });
  const guard = module.cwrap('guard', null, ['string']);
  return (task) => {
    current = task;
    guard('');
    const thrown = failure;
    failure = undefined;
    if (thrown) throw thrown.error;
  };
}
