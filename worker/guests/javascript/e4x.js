/** E4X values: proxies for trees that stay outside. Translated code calls what this adds to `rt`. */
(rt) => {
  const { WIRE, ask, define } = rt;
  const encode = (value) =>
    typeof value === 'object' && value !== null ? (value[WIRE] ?? String(value)) : rt.encode(value);

  /** What `value.name()` finds, while `value.name` finds a child. */
  const methods = {};
  for (const name of rt.options.xmlMethods) {
    methods[name] = function (...args) {
      return ask('method', this[WIRE].id, name, ...args.map(encode));
    };
  }
  for (const name of Object.getOwnPropertyNames(String.prototype)) {
    if (name in methods) continue;
    methods[name] = function (...args) {
      return this.toString()[name](...args);
    };
  }

  /** Each proxy's target, which has the methods. */
  const targets = new WeakMap();
  const isXml = (value) => targets.has(value);
  const idOf = (xml) => xml[WIRE].id;
  const itemsOf = (xml) => ask('items', idOf(xml));

  const traps = {
    get(target, key) {
      if (typeof key === 'string') return ask('get', idOf(target), key);
      if (key === Symbol.toPrimitive) return () => target.toString();
      return key === Symbol.iterator ? () => itemsOf(target)[Symbol.iterator]() : target[key];
    },
    set(target, key, value) {
      ask('put', idOf(target), key, encode(value));
      return true;
    },
    deleteProperty(target, key) {
      ask('delete', idOf(target), key);
      return true;
    },
    has: (target, key) => typeof key === 'string' && ask('has', idOf(target), key),
    ownKeys: (target) => Array.from({ length: target.length() }, (_, index) => String(index)),
    getOwnPropertyDescriptor(target, key) {
      if (!traps.has(target, key)) return undefined;
      return { value: traps.get(target, key), writable: true, enumerable: true, configurable: true };
    },
    getPrototypeOf: () => XML.prototype,
  };

  const proxies = [];
  function proxyFor(wire) {
    if (!proxies[wire.id]) {
      const target = Object.create(methods);
      target[WIRE] = wire;
      proxies[wire.id] = new Proxy(target, traps);
      targets.set(proxies[wire.id], target);
    }
    return proxies[wire.id];
  }

  function XML(value) {
    return ask('newXml', encode(value ?? ''), new.target !== undefined);
  }
  function XMLList(value) {
    return ask('join', [encode(value ?? '')]);
  }
  XMLList.prototype = XML.prototype;

  const defaults = rt.options.xmlSettings;
  for (const name of Object.keys(defaults)) {
    Object.defineProperty(XML, name, {
      get: () => ask('settings', name),
      set: (value) => ask('settings', name, value),
    });
  }
  define(XML, {
    defaultSettings: () => ({ ...defaults }),
    settings: () => Object.fromEntries(Object.keys(defaults).map((name) => [name, XML[name]])),
    setSettings: (settings) => void Object.assign(XML, settings ?? defaults),
  });

  function Namespace(...args) {
    const last = args.at(-1) ?? '';
    const uri = isXml(last) ? String(last) : String(last.uri ?? last);
    const given = args.length > 1 ? args[0] : last instanceof Namespace ? last.prefix : undefined;
    return named(Namespace, { uri, prefix: given ?? (uri === '' ? '' : undefined) });
  }
  Namespace.prototype.toString = function () {
    return this.uri;
  };

  function QName(...args) {
    const last = args.at(-1) ?? '';
    if (args.length < 2 && last instanceof QName) return last;
    const local = last instanceof QName ? last.localName : String(last);
    const namespace = args.length > 1 ? args[0] : local === '*' ? null : ask('defaultNamespace');
    const { uri, prefix } = namespace === null || namespace === '*' ? { uri: null } : Namespace(namespace);
    return named(QName, { uri, prefix, local });
  }
  QName.prototype.toString = function () {
    return this.uri === '' ? this.localName : `${this.uri ?? '*'}::${this.localName}`;
  };

  function named(type, { uri, prefix, local }) {
    const fields = type === QName ? { uri, localName: local } : { uri, prefix };
    return Object.assign(Object.create(type.prototype), fields, { [WIRE]: { kind: 'name', uri, prefix, local } });
  }
  const isName = (value) => value instanceof QName || value instanceof Namespace;

  define(globalThis, { XML, XMLList, Namespace, QName, isXMLName: (name) => ask('isName', String(name)) });
  Object.assign(rt.decoders, {
    xml: proxyFor,
    list: proxyFor,
    name: (wire) => named(wire.local === undefined ? Namespace : QName, wire),
  });

  const { values } = rt;
  const join = (items) => ask('join', Array.from(items, encode));
  Object.assign(rt, {
    methodsOf: (value) => targets.get(value) ?? value,
    values: (value) => (isXml(value) ? itemsOf(value) : values(value)),
    typeOf: (value) => (isXml(value) ? 'xml' : typeof value),
    literal: (kinds, ...parts) => ask('literal', kinds, ...parts.map(encode)),
    filter: (list, test) => join(itemsOf(list).filter((item) => test(item))),
    setDefaultNamespace: (namespace) => ask('defaultNamespace', Namespace(namespace).uri),
    qualify(namespace, local) {
      const { uri, prefix } = Namespace(namespace);
      return `${uri}::${prefix ? `${prefix}:` : ''}${local}`;
    },
    /** In a filter, a name is a child if there is one, and otherwise a variable if there is one. */
    lookUp: (node, name, variable) => (variable === undefined || name in node ? node[name] : variable),
    lookUpFunction: (node, name, variable) =>
      typeof variable === 'function' && !(name in Object.prototype)
        ? variable
        : (...args) => targets.get(node)[name](...args),
    add: (a, b) => (isXml(a) && isXml(b) ? join([a, b]) : a + b),
    addTo(owner, key) {
      const old = owner[key];
      return (value) => (owner[key] = rt.add(old, value));
    },
    equal(a, b) {
      // In Rhino an empty list equals `undefined` only from the right-hand side.
      if (isXml(a)) return b !== undefined && ask('equal', idOf(a), encode(b));
      if (isXml(b)) return ask('equal', idOf(b), encode(a));
      // biome-ignore lint/suspicious/noDoubleEquals: this stands in for the script's own ==
      return isName(a) && isName(b) ? String(a) === String(b) : a == b;
    },
  });
};
