import { readFileSync } from 'node:fs';
import type { Limits } from '@ganglion/shared/config';
import { didYouMean } from '../../../compiler/suggest.ts';
import { type Absence, packageFile, type Script, ScriptError, type ScriptHost, tooLarge } from '../engine.ts';
import { XML_METHOD_NAMES } from './e4x/index.ts';
import { DEFAULT_SETTINGS } from './e4x/text.ts';
import { HeapFull } from './heap.ts';
import { LONG_NUMBER_MARK } from './long-numbers.ts';
import { NODE_METHOD_NAMES } from './nodes.ts';
import { Run } from './run.ts';
import type { Image, Sandbox, SandboxSource } from './sandbox.ts';
import { type Flavour, type Translation, translate } from './translate/index.ts';
import type { Ending } from './wire.ts';

const SCRIPT_FILE = 'script';
const SCRIPT_LINE = new RegExp(`[( ]${SCRIPT_FILE}:(\\d+)`);

export interface JavaScript extends Script {
  readonly flavour: Flavour;
}

function guest(name: string): SandboxSource {
  return { filename: name, code: readFileSync(packageFile(`guests/javascript/${name}.js`), 'utf8') };
}

/** A script, translated and set up in a sandbox. */
export class Program {
  readonly absences: Absence[] = [];
  private readonly translation: Translation;
  private readonly image: Image;

  constructor(
    script: JavaScript,
    private readonly sandbox: Sandbox,
    private readonly limits: Limits,
  ) {
    this.translation = translate(script, script.flavour);
    const { code, flavour, usesE4x, usesJava, usesMaps } = this.translation;
    const options = JSON.stringify({
      flavour,
      usesMaps,
      longNumberMark: LONG_NUMBER_MARK,
      contextMethods: script.contextMethods,
      nodeMethods: NODE_METHOD_NAMES,
      xmlMethods: XML_METHOD_NAMES,
      xmlSettings: DEFAULT_SETTINGS,
    });
    // All that it asks while it is set up is to note the methods and classes that it has.
    const answer = (request: string): string => {
      this.noteAbsences(...(JSON.parse(request) as [methods: string[], classes: string[]]));
      return 'null';
    };
    this.image = sandbox.prepare(
      [
        guest('core'),
        { filename: 'options', code: `(${options})` },
        { filename: SCRIPT_FILE, code },
        ...['objects', ...(usesE4x ? ['e4x'] : []), ...(usesJava ? ['java'] : [])].map(guest),
      ],
      { answer, tick: () => {} },
    );
  }

  /** Runs it from its start. Throws a `ScriptError` if it fails, `Waiting` if it must wait, and what `tick` throws. */
  run(host: ScriptHost, tick: () => void): boolean {
    const run = new Run(host, this.translation.flavour, this.limits, tick);
    try {
      const ending = JSON.parse(this.sandbox.run(this.image, run)) as Ending;
      run.saveEnvelope();
      if (typeof ending === 'boolean') return ending;
      if (ending.error === 'InternalError: out of memory') throw new HeapFull();
      const line = SCRIPT_LINE.exec(ending.stack)?.[1];
      throw new ScriptError(ending.error, line ? this.translation.placeOf(Number(line)) : undefined);
    } catch (error) {
      throw error instanceof HeapFull ? tooLarge(this.limits) : error;
    }
  }

  private noteAbsences(methods: readonly string[], classes: readonly string[]): void {
    for (const { name, place } of this.translation.contextMethods) {
      const message = `mc has no method ${name}${didYouMean(name, methods)}`;
      if (!methods.includes(name)) this.absences.push({ code: 'unknown-method', message, place });
    }
    for (const { name, place } of this.translation.javaClasses) {
      const message = `the Java class ${name} is not available to scripts`;
      if (!classes.includes(name)) this.absences.push({ code: 'missing-class', message, place });
    }
  }
}
