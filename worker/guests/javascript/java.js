/** The Java classes that a script can name, and the ways to name them. */
(rt) => {
  const { WIRE, JavaNumber, List, ask, call, define, log } = rt;

  /** An object that is stored as the text that it prints. */
  class Printable {
    get [WIRE]() {
      return this.toString();
    }
    toJSON() {
      return this.toString();
    }
    equals(other) {
      return String(this) === String(other);
    }
  }
  const printing = (toText, members) => Object.assign(new Printable(), { toString: toText }, members);

  /** A class whose instances `make` returns, with or without `new`. */
  function javaClass(make, statics) {
    function Class(...args) {
      return make(...args);
    }
    return define(Class, statics ?? {});
  }

  function numberClass(type, parser, statics) {
    const box = (value) => ask('number', type, typeof value === 'number' ? value : String(value));
    const unbox = (value) => (type !== 'LONG' || Number.isSafeInteger(+value) ? +value : value);
    return javaClass(box, {
      valueOf: box,
      [parser]: (text) => unbox(box(String(text))),
      toString: (value) => String(box(value)),
      ...statics,
    });
  }

  const text = (value = '', charset = 'UTF-8') =>
    Array.isArray(value) && typeof value[0] !== 'string' ? ask('decode', value, `${charset}`) : String(value);
  const bytesOf = (value) => (typeof value === 'string' ? value.getBytes() : value);
  const uuid = (value) => printing(() => value);
  const parseBoolean = (value) => String(value).toLowerCase() === 'true';

  class StringBuilder extends Printable {
    constructor(start = '') {
      super();
      this.text = typeof start === 'number' ? '' : String(start);
    }
    append(more) {
      this.text += String(more);
      return this;
    }
    length() {
      return this.text.length;
    }
    toString() {
      return this.text;
    }
  }

  function dateFormat(pattern) {
    let zone = null;
    return {
      setTimeZone(timeZone) {
        zone = timeZone.getID();
      },
      format: (date) => ask('formatDate', `${pattern}`, Number(date), zone),
    };
  }

  function instant(millis) {
    return printing(() => new Date(millis).toISOString().replace('.000', ''), {
      toEpochMilli: () => millis,
      getEpochSecond: () => Math.floor(millis / 1000),
    });
  }

  function hashSet(items = []) {
    const set = new List();
    define(set, { add: (item) => !set.includes(item) && set.push(item) > 0 }).addAll(items);
    return set;
  }

  function encoder(alphabet, padded = true) {
    const encodeToString = (bytes) => ask('toBase64', bytes, alphabet, padded);
    return {
      encodeToString,
      encode: (bytes) => encodeToString(bytes).getBytes(),
      withoutPadding: () => encoder(alphabet, false),
    };
  }
  const base64 = encoder('standard');
  const decoder = { decode: (value) => ask('fromBase64', text(value)) };

  /** A `MessageDigest`, or once it has a key a `Mac`. */
  function hasher(algorithm) {
    let key = null;
    let input = [];
    const update = (bytes) => {
      input = input.concat(bytes);
    };
    const digest = (bytes = []) => ask('hash', `${algorithm}`, key, input.splice(0).concat(bytes));
    const init = (secret) => {
      key = secret.bytes;
    };
    return { init, update, digest, doFinal: digest };
  }

  const hex = (bytes) => bytes.map((byte) => (byte & 255).toString(16).padStart(2, '0')).join('');
  const hexDigest = (algorithm) => (value) => hex(hasher(algorithm).digest(bytesOf(value)));
  const ByteHolder = javaClass((bytes) => ({ bytes }));
  const ArrayList = javaClass((items) => List.from(typeof items === 'object' ? items : []));
  const HashSet = javaClass(hashSet);
  const HashMap = javaClass((entries) => Object.assign(new rt.Map(), entries));

  rt.classes = {
    'java.io.ByteArrayInputStream': ByteHolder,
    'java.lang.Boolean': javaClass((value) => Object(parseBoolean(value)), {
      TRUE: true,
      FALSE: false,
      parseBoolean,
      valueOf: parseBoolean,
    }),
    'java.lang.Double': numberClass('DOUBLE', 'parseDouble', { isNaN: Number.isNaN }),
    'java.lang.Float': numberClass('FLOAT', 'parseFloat'),
    'java.lang.Integer': numberClass('INTEGER', 'parseInt', {
      MIN_VALUE: -(2 ** 31),
      MAX_VALUE: 2 ** 31 - 1,
      toHexString: (value) => (value >>> 0).toString(16),
    }),
    'java.lang.Long': numberClass('LONG', 'parseLong', { MAX_VALUE: new JavaNumber('LONG', String(2n ** 63n - 1n)) }),
    'java.lang.Math': Math,
    'java.lang.Short': numberClass('SHORT', 'parseShort'),
    'java.lang.String': javaClass((...args) => Object(text(...args)), { valueOf: String }),
    'java.lang.StringBuffer': StringBuilder,
    'java.lang.StringBuilder': StringBuilder,
    'java.lang.System': {
      currentTimeMillis: () => Date.now(),
      nanoTime: () => Date.now() * 1e6,
      lineSeparator: () => '\n',
      getProperty: (name, fallback = null) => call('setting', name) ?? fallback,
      out: { println: log.info, print: log.info },
      err: { println: log.error, print: log.error },
    },
    'java.lang.Thread': { sleep: (millis) => void call('sleep', Number(millis)) },
    'java.net.URLDecoder': { decode: (value, charset = 'UTF-8') => ask('urlDecode', `${value}`, `${charset}`) },
    'java.net.URLEncoder': { encode: (value, charset = 'UTF-8') => ask('urlEncode', `${value}`, `${charset}`) },
    'java.nio.charset.Charset': { forName: String },
    'java.nio.charset.StandardCharsets': { UTF_8: 'UTF-8', ISO_8859_1: 'ISO-8859-1', US_ASCII: 'US-ASCII' },
    'java.security.MessageDigest': { getInstance: hasher },
    'java.text.SimpleDateFormat': javaClass(dateFormat),
    'java.time.Instant': { now: () => instant(Date.now()), ofEpochMilli: instant },
    'java.util.ArrayList': ArrayList,
    'java.util.Base64': {
      getEncoder: () => base64,
      getUrlEncoder: () => encoder('url'),
      getDecoder: () => decoder,
      getUrlDecoder: () => decoder,
      getMimeDecoder: () => decoder,
    },
    'java.util.Date': javaClass((millis = Date.now()) =>
      define(new Date(Number(millis)), { toString: () => dateFormat('EEE MMM dd HH:mm:ss zzz yyyy').format(millis) }),
    ),
    'java.util.HashMap': HashMap,
    'java.util.HashSet': HashSet,
    'java.util.LinkedHashMap': HashMap,
    'java.util.LinkedHashSet': HashSet,
    'java.util.LinkedList': ArrayList,
    'java.util.Random': javaClass(() => ({
      nextInt: (bound) => Math.floor(Math.random() * (bound ?? 2 ** 32)) | 0,
      nextDouble: () => Math.random(),
      nextBoolean: () => Math.random() < 0.5,
    })),
    'java.util.TimeZone': { getTimeZone: (id) => ({ getID: () => `${id}` }) },
    'java.util.UUID': { randomUUID: () => uuid(call('uuid')), fromString: (value) => uuid(`${value}`) },
    'javax.crypto.Mac': { getInstance: hasher },
    'javax.crypto.spec.SecretKeySpec': ByteHolder,
    'javax.xml.namespace.QName': rt.QName,
    'org.apache.axiom.om.util.AXIOMUtil': { stringToOM: (xml) => rt.mc.parseXml(xml).getDocumentElement() },
    'org.apache.axiom.om.xpath.AXIOMXPath': rt.XPath,
    'org.apache.commons.codec.binary.Base64': {
      encodeBase64: base64.encode,
      encodeBase64String: base64.encodeToString,
      decodeBase64: decoder.decode,
    },
    'org.apache.commons.codec.binary.Hex': { encodeHexString: hex },
    'org.apache.commons.codec.digest.DigestUtils': {
      md5Hex: hexDigest('MD5'),
      sha1Hex: hexDigest('SHA-1'),
      sha256Hex: hexDigest('SHA-256'),
      sha512Hex: hexDigest('SHA-512'),
    },
    'org.apache.commons.logging.LogFactory': { getLog: () => log },
    'org.apache.synapse.util.xpath.SynapseXPath': rt.XPath,
  };

  function type(name) {
    if (!Object.hasOwn(rt.classes, name)) throw new ReferenceError(`the Java class ${name} is not available`);
    return rt.classes[name];
  }

  const packagePrefixes = new WeakMap();
  function javaPackage(prefix) {
    const get = (_target, name) => {
      if (typeof name !== 'string') return undefined;
      return /^[A-Z]/.test(name) ? type(prefix + name) : javaPackage(`${prefix}${name}.`);
    };
    const proxy = new Proxy({}, { get });
    packagePrefixes.set(proxy, prefix);
    return proxy;
  }

  /** Puts classes, and the classes of packages, into a scope by their simple names. JavaScript's own names stay. */
  function importInto(scope, imports) {
    for (const [name, found] of Object.entries(rt.classes)) {
      const simple = name.slice(name.lastIndexOf('.') + 1);
      const isNamed = (each) => each === found || packagePrefixes.get(each) + simple === name;
      if (imports.some(isNamed) && !(simple in globalThis)) scope[simple] = found;
    }
    return scope;
  }
  const importGlobally = (...imports) => void importInto(globalThis, imports);

  for (const root of ['java', 'javax', 'org', 'com']) globalThis[root] = javaPackage(`${root}.`);
  define(globalThis, {
    Packages: javaPackage(''),
    Java: { type, from: (items) => Array.from(items), to: (items) => List.from(items) },
    JavaImporter: javaClass((...imports) => importInto({}, imports)),
    importClass: importGlobally,
    importPackage: importGlobally,
    load(name) {
      if (name !== 'nashorn:mozilla_compat.js') throw new Error('a script cannot load files; use <include key="…"/>');
    },
  });
};
