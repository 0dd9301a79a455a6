/** The process that runs Ruby. Its argument is the path of the interpreter. */

import { readFileSync } from 'node:fs';
import { WASI } from 'node:wasi';
import { RubyVM } from '@ruby/wasm-wasi';
import { packageFile } from '../engine.ts';
import { exchange, serve } from './serve.ts';

const STANDARD_ERROR = 2;

const module = await WebAssembly.compile(readFileSync(process.argv[2] ?? ''));
// The standard input and output belong to the protocol.
const wasip1 = new WASI({ version: 'preview1', stdin: STANDARD_ERROR, stdout: STANDARD_ERROR });
const { vm } = await RubyVM.instantiateModule({ module, wasip1 });
const guest = vm.eval(readFileSync(packageFile('guests/ruby.rb'), 'utf8'));
guest.call('exchange=', vm.wrap(exchange));
serve((job) => guest.call('perform', vm.wrap(job)).toString());
