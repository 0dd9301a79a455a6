/** The Java objects that a script meets without naming a class: strings, collections, XML nodes and XPaths. */
(rt) => {
  const { WIRE, ask, call, define, encode, mc } = rt;

  const regex = (operation, text, pattern, argument) => ask('regex', operation, `${text}`, `${pattern}`, argument);
  const { replaceAll } = String.prototype;

  define(String.prototype, {
    equals(other) {
      return (typeof other === 'string' || other instanceof String) && `${this}` === `${other}`;
    },
    equalsIgnoreCase(other) {
      return other !== null && this.toLowerCase() === String(other).toLowerCase();
    },
    compareTo(other) {
      return this < other ? -1 : Number(this > other);
    },
    contains: String.prototype.includes,
    isEmpty() {
      return this.length === 0;
    },
    isBlank() {
      return this.trim() === '';
    },
    matches(pattern) {
      return regex('matches', this, pattern);
    },
    replaceFirst(pattern, replacement) {
      return regex('replaceFirst', this, pattern, `${replacement}`);
    },
    // The older engines have no `replaceAll` of their own, so there it is Java's.
    replaceAll(pattern, replacement) {
      const isJava = rt.options.flavour !== 'graal' && typeof pattern === 'string' && typeof replacement === 'string';
      return isJava ? regex('replaceAll', this, pattern, replacement) : replaceAll.call(this, pattern, replacement);
    },
    getBytes(charset = 'UTF-8') {
      return ask('encode', `${this}`, `${charset}`);
    },
    toCharArray() {
      return this.split('');
    },
    hashCode() {
      return this.split('').reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);
    },
  });

  define(Number.prototype, {
    intValue() {
      return this | 0;
    },
    longValue() {
      return Math.trunc(this);
    },
    doubleValue: Number.prototype.valueOf,
  });

  /** A receiver whose `length()`, `split` or `replace` is Java's, if it is a string. */
  rt.asJava = (text) => {
    if (typeof text !== 'string' && !(text instanceof String)) return rt.methodsOf(text);
    return {
      length: () => text.length,
      split: (pattern, limit) =>
        typeof pattern === 'string' ? regex('split', text, pattern, limit ?? 0) : text.split(pattern, limit),
      replace: (old, next) =>
        typeof old === 'string' && typeof next !== 'function' ? text.split(old).join(next) : text.replace(old, next),
    };
  };

  /** A Java `List`, `Set` or `Iterator` and a DOM `NodeList`, which is also an array. */
  class List extends Array {
    #position = 0;
    size() {
      return this.length;
    }
    isEmpty() {
      return this.length === 0;
    }
    get(index) {
      if (!(index in this)) throw new RangeError(`Index ${index} out of bounds for length ${this.length}`);
      return this[index];
    }
    item(index) {
      return this[index] ?? null;
    }
    set(index, item) {
      return this.splice(index, 1, item)[0];
    }
    add(...args) {
      this.splice(args.length > 1 ? args[0] : this.length, 0, args.at(-1));
      return true;
    }
    addAll(items) {
      for (const item of items) this.add(item);
    }
    remove(which) {
      if (typeof which === 'number') return this.splice(which, 1)[0];
      return this.includes(which) && this.splice(this.indexOf(which), 1).length > 0;
    }
    clear() {
      this.length = 0;
    }
    toArray() {
      return [...this];
    }
    iterator() {
      return List.from(this);
    }
    hasNext() {
      return this.#position < this.length;
    }
    next() {
      return this.get(this.#position++);
    }
  }
  rt.List = List;
  define(List.prototype, { contains: List.prototype.includes, getLength: List.prototype.size });

  /** Its entries are its own properties, so it is stored and printed as JSON like any object. */
  rt.Map = class JavaMap {
    get(key) {
      return Object.hasOwn(this, key) ? this[key] : null;
    }
    getOrDefault(key, fallback) {
      return Object.hasOwn(this, key) ? this[key] : fallback;
    }
    put(key, value) {
      const old = this.get(key);
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
      return old;
    }
    remove(key) {
      const old = this.get(key);
      delete this[key];
      return old;
    }
    containsKey(key) {
      return Object.hasOwn(this, key);
    }
    keySet() {
      return List.from(Object.keys(this));
    }
    values() {
      return List.from(Object.values(this));
    }
    entrySet() {
      return List.from(Object.entries(this), ([key, value]) => ({ getKey: () => key, getValue: () => value }));
    }
    size() {
      return Object.keys(this).length;
    }
    isEmpty() {
      return Object.keys(this).length === 0;
    }
  };

  rt.QName = class QName {
    constructor(...parts) {
      const [uri, local, prefix = ''] = parts.length === 1 ? ['', ...parts] : parts;
      this[WIRE] = { kind: 'name', uri: uri ?? '', local, prefix };
    }
    getNamespaceURI() {
      return this[WIRE].uri;
    }
    getLocalPart() {
      return this[WIRE].local;
    }
    getPrefix() {
      return this[WIRE].prefix;
    }
    toString() {
      const { uri, local } = this[WIRE];
      return uri ? `{${uri}}${local}` : local;
    }
  };
  rt.decoders.qname = ({ uri, local, prefix }) => new rt.QName(uri, local, prefix);

  /** An AXIOM or DOM node. It has the methods of both. */
  class Node {
    constructor(wire) {
      this[WIRE] = wire;
    }
  }
  for (const method of rt.options.nodeMethods) {
    Node.prototype[method] = function (...args) {
      return ask('node', this[WIRE].id, method, ...args.map(encode));
    };
  }
  Node.prototype.toJSON = Node.prototype.toString;
  const nodes = [];
  rt.decoders.node = (wire) => (nodes[wire.id] ??= new Node(wire));

  rt.XPath = class XPath {
    #namespaces = [];
    constructor(expression) {
      this.expression = `${expression}`;
    }
    addNamespace(prefix, uri) {
      this.#namespaces.push(`${prefix}`, `${uri}`);
    }
    #evaluate(type, context) {
      if (context === mc) return call('evaluate', type, this.expression, ...this.#namespaces);
      return ask('xpath', encode(context), type, this.expression, ...this.#namespaces);
    }
    selectNodes(context) {
      return this.#evaluate('nodes', context);
    }
    selectSingleNode(context) {
      return this.selectNodes(context).item(0);
    }
    stringValueOf(context) {
      return this.#evaluate('string', context);
    }
    booleanValueOf(context) {
      return this.#evaluate('boolean', context);
    }
    numberValueOf(context) {
      return Number(this.stringValueOf(context));
    }
  };

  Object.assign(mc, {
    getXpathResult: (expression) => new rt.XPath(expression),
    parseXml: (text) => ask('parse', `${text}`),
    getParsedOMElement: (stream) => mc.parseXml(ask('decode', stream.bytes, null)).getDocumentElement(),
  });
};
