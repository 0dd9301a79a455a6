/**
 * Runs inside QuickJS, once for each script. It sets up `mc` and the extensions that the script needs,
 * and returns the function that runs it. `outside` takes a request as JSON text, and gives the reply.
 */
(outside, options, script, ...extensions) => {
  const { flavour, usesMaps, longNumberMark, contextMethods } = options;
  const { parse, stringify } = JSON;
  /** The key under which an object says how it crosses to the outside. */
  const WIRE = Symbol('wire');

  /** A typed number, or one with more digits than a double holds. It keeps them until it is computed with. */
  class JavaNumber extends Number {
    constructor(type, text) {
      super(text);
      this[WIRE] = { kind: 'number', type, text };
    }
    toString(radix) {
      return radix === undefined ? this[WIRE].text : super.toString(radix);
    }
    toJSON() {
      hasMarkedNumbers = true;
      return longNumberMark + this[WIRE].text;
    }
  }

  let hasMarkedNumbers = false;
  const MARKED_NUMBER = new RegExp(`"${longNumberMark}([^"]*)"`, 'g');
  JSON.stringify = (...args) => {
    const text = stringify(...args);
    return hasMarkedNumbers ? text?.replace(MARKED_NUMBER, '$1') : text;
  };

  function unmark(_key, value) {
    if (typeof value !== 'string' || !value.startsWith(longNumberMark)) return value;
    const text = value.slice(longNumberMark.length);
    return new JavaNumber(/^-?\d+$/.test(text) ? 'LONG' : 'DOUBLE', text);
  }

  const decoders = {
    undefined: () => undefined,
    json: ({ text, hasLongNumbers }) => (hasLongNumbers ? parse(text, unmark) : parse(text)),
    number: ({ type, text }) => new JavaNumber(type, text),
    address: ({ text }) => ({ [WIRE]: text, getAddress: () => text, toString: () => `Address: ${text}` }),
    error({ name, text }) {
      throw new globalThis[name](text);
    },
  };

  function decode(value) {
    if (typeof value !== 'object' || value === null) return value;
    return Array.isArray(value) ? rt.List.from(value, decode) : decoders[value.kind](value);
  }

  function encode(value) {
    if (value === undefined) return { kind: 'undefined' };
    if (typeof value === 'bigint') return { kind: 'number', type: 'LONG', text: String(value) };
    if (typeof value === 'number' && !Number.isFinite(value)) return String(value);
    if (typeof value === 'function') throw new TypeError('a function cannot leave its script');
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Boolean) return value.valueOf();
    if (value instanceof Date || value instanceof Error || value instanceof String) return String(value);
    return value[WIRE] ?? { kind: 'json', text: JSON.stringify(value) };
  }

  const ask = (...request) => decode(parse(outside(stringify(request))));
  const call = (method, ...args) => ask('context', method, ...args.map(encode));

  function define(target, members) {
    for (const [name, value] of Object.entries(members)) {
      Object.defineProperty(target, name, { value, writable: true, configurable: true });
    }
    return target;
  }

  // A run may be repeated from its start, and must then see the same times and random numbers.
  const now = () => call('now');
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, subclass) => Reflect.construct(target, args.length > 0 ? args : [now()], subclass),
    apply: () => String(new Date()),
  });
  Date.now = now;
  Date.prototype.constructor = Date;

  let seed;
  /** The sfc32 generator. */
  Math.random = () => {
    seed ??= Array.from(call('uuid').replace(/-/g, '').match(/.{8}/g), (hex) => Number.parseInt(hex, 16));
    const [a, b, c, count] = seed;
    const next = (a + b + count) | 0;
    seed = [b ^ (b >>> 9), (c + (c << 3)) | 0, (((c << 21) | (c >>> 11)) + next) | 0, (count + 1) | 0];
    return (next >>> 0) / 2 ** 32;
  };

  function logAt(level) {
    return (...parts) => void call('log', level, parts.map(String).join(' '));
  }
  const log = {};
  for (const level of ['Trace', 'Debug', 'Info', 'Warn', 'Error', 'Fatal']) {
    log[level.toLowerCase()] = logAt(level.toLowerCase());
    log[`is${level}Enabled`] = () => true;
  }
  define(globalThis, { print: log.info, console: { ...log, log: log.info } });

  const mc = {};
  for (const method of contextMethods) mc[method] = (...args) => call(method, ...args);

  /** Objects that are in properties. They are stored again at the end, so that changes to them count. */
  const held = new Map();
  const isPlain = (value) => typeof value === 'object' && value !== null && encode(value).kind === 'json';
  const hold = (name, object) => held.set(name, { object, text: JSON.stringify(object) });
  let payload;

  Object.assign(mc, {
    getProperty(name, scope = 'default') {
      if (scope === 'default' && held.has(name)) return held.get(name).object;
      const value = call('getProperty', name, scope);
      if (!isPlain(value)) return value;
      if (usesMaps) Object.setPrototypeOf(value, (Array.isArray(value) ? rt.List : rt.Map).prototype);
      if (!Array.isArray(value) && !Object.hasOwn(value, 'toString')) {
        define(value, { toString: () => JSON.stringify(value) });
      }
      if (scope === 'default') hold(name, value);
      return value;
    },
    setProperty(name, value, scope) {
      call('setProperty', name, value, scope);
      if ((scope ?? 'default') !== 'default') return;
      if (isPlain(value)) hold(name, value);
      else held.delete(name);
    },
    removeProperty(name, scope) {
      call('removeProperty', name, scope);
      if ((scope ?? 'default') === 'default') held.delete(name);
    },
    getPropertyKeySet() {
      const names = call('getPropertyKeySet');
      return define(names, {
        remove(name) {
          mc.removeProperty(name);
          return rt.List.prototype.remove.call(names, name);
        },
      });
    },
    getPayloadJSON() {
      payload ??= call('getPayloadJSON');
      return payload;
    },
    setPayloadJSON(value) {
      const isText = flavour === 'rhino' && (typeof value === 'string' || value instanceof String);
      call('setPayloadJSON', isText ? value : JSON.stringify(value));
      payload = undefined;
    },
    setPayloadXML(xml) {
      call('setPayloadXML', xml);
      payload = undefined;
    },
    jsonObject: () => mc.getPayloadJSON(),
    setJsonObject(_context, value) {
      payload = value;
      return true;
    },
    setJsonText: (_context, text) => call('setJsonText', null, text),
    getServiceLog: () => log,
    getSequence: (name) => (call('hasSequence', name) ? { mediate: () => mediate(name) } : null),
    getConfiguration: () => ({
      getEntry: mc.getEntry,
      getSequence: mc.getSequence,
      getProperty: (name, fallback = null) => call('setting', name) ?? fallback,
      getRegistry: () => ({ lookup: mc.getEntry }),
    }),
  });

  function storeHeld() {
    for (const [name, { object, text }] of held) if (JSON.stringify(object) !== text) call('setProperty', name, object);
    held.clear();
  }

  function mediate(sequence) {
    storeHeld();
    payload = undefined;
    return call('mediate', sequence);
  }

  /** What translated code and the extensions work with. */
  const rt = {
    WIRE,
    JavaNumber,
    options,
    mc,
    log,
    decoders,
    ask,
    call,
    encode,
    define,
    methodsOf: (value) => value,
    values: (value) => Object.values(value ?? {}),
    noFunction(name) {
      throw new ReferenceError(`the script has no function named ${name}`);
    },
  };
  for (const extend of extensions) extend(rt);
  ask(Object.keys(mc), Object.keys(rt.classes ?? {}));

  return () => {
    try {
      const result = script.call(globalThis, rt, mc);
      storeHeld();
      return stringify(result !== false);
    } catch (error) {
      // With no memory left for an error, QuickJS throws null.
      return stringify({ error: String(error ?? 'InternalError: out of memory'), stack: String(error?.stack) });
    }
  };
};
