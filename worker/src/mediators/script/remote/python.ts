/** The process that runs Python. */

import { readFileSync } from 'node:fs';
import { loadPyodide } from 'pyodide';
import { packageFile } from '../engine.ts';
import { exchange, serve } from './serve.ts';

// The standard streams belong to the protocol.
const pyodide = await loadPyodide({ jsglobals: {}, stdin: () => null, stdout: console.error, stderr: console.error });
const globals = pyodide.toPy({ exchange });
pyodide.runPython(readFileSync(packageFile('guests/python.py'), 'utf8'), { globals });
serve(globals.get('perform'));
