import { findFile, moduleNames, type Project } from '@ganglion/shared/config';
import { describeError } from '@ganglion/shared/telemetry';
import { ConfigError, didYouMean, type Site } from '../../../compiler/index.ts';
import { conversionTo, parameterTypes } from './conversions.ts';
import type { Modules } from './modules.ts';

export type Instance = Record<string, unknown>;
type Constructor = new (...args: unknown[]) => Instance;

/** By compilation, so that no module's state outlives a reload. */
const MODULES = new WeakMap<Site['compiler'], Modules>();

/** By the interface that a class implements: the method that it must have, and the rest of that method in a skeleton. */
const ROLES = {
  Mediator: ['mediate', '(context: MessageContext): boolean { return true; }'],
  Command: ['execute', '(): void {}'],
  ScheduledTask: ['execute', '(context: MessageContext): void {}'],
  ApiHandler: ['handleRequest', '(context: MessageContext): boolean { return false; }'],
} as const;

export type Role = keyof typeof ROLES;

function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function uncapitalized(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

function simpleName(className: string): string {
  return className.replace(/^.*[.$]/, '');
}

function findModule(project: Project, className: string): string | undefined {
  // A nested class may lie in its outer class's module.
  for (const tail of new Set([...moduleNames(className), ...moduleNames(className.replace(/\$.*/, ''))])) {
    const file = findFile(project, tail);
    if (file) return file.name;
  }
  return undefined;
}

function skeletonOf(name: string, role: Role | undefined, properties: readonly string[]): string {
  const setters = properties.map((property) => `set${capitalized(property)}(value: string): void {}`);
  if (!role) return `export default class ${name} { ${setters.join(' ')} }`;
  const method = ROLES[role].join('');
  const imports = `import type { ${role}${method.includes('MessageContext') ? ', MessageContext' : ''} } from 'ganglion';`;
  return `${imports} export default class ${name} implements ${role} { ${[...setters, method].join(' ')} }`;
}

function missingClass(className: string, role: Role | undefined, properties: readonly string[]): ConfigError {
  const skeleton = skeletonOf(simpleName(className), role, properties);
  const fix = `port it to classes/${className.replaceAll('.', '/')}.ts, starting from: ${skeleton}`;
  return new ConfigError('missing-class', `the Java class ${className} has no module in the project; ${fix}`);
}

/** The class that a module exports in place of a Java class. */
export class UserClass {
  private constructor(
    readonly name: string,
    private readonly type: Constructor,
    /** Its own first, and then its ancestors'. */
    private readonly source: string,
    private readonly role: Role | undefined,
    private readonly site: Site,
  ) {}

  /** For `site.prepare`. `properties` are shown as setters if the module is still to be written. */
  static async load(
    name: string,
    role: Role | undefined,
    properties: readonly string[],
    site: Site,
  ): Promise<UserClass> {
    const { compiler } = site;
    const file = findModule(compiler.project, name);
    if (file === undefined) throw missingClass(name, role, properties);
    const { Modules } = await import('./modules.ts');
    const modules = MODULES.get(compiler) ?? new Modules(compiler.project);
    MODULES.set(compiler, modules);
    const exported = modules.load(file) as Instance | undefined;
    const type = [exported?.[simpleName(name)], exported?.default, exported].find((each) => typeof each === 'function');
    if (!type) {
      const path = compiler.project.pathOf(file);
      throw new ConfigError('invalid-module', `${path} must export the class, by default or as ${simpleName(name)}`);
    }
    let source = '';
    for (let each = type; each !== Function.prototype; each = Object.getPrototypeOf(each))
      source += modules.sourceOf(each);
    return new UserClass(name, type as Constructor, source, role, site);
  }

  /** The names and declared types of the constructor's parameters. */
  get parameters(): ReturnType<typeof parameterTypes> {
    return parameterTypes(this.source, 'constructor');
  }

  create(args: readonly unknown[] = []): Instance {
    const instance = this.blaming('its constructor', () => new this.type(...args));
    if (this.role) this.method(instance, ROLES[this.role][0]);
    return instance;
  }

  method(instance: Instance, name: string): (...args: unknown[]) => unknown {
    const method = instance[name];
    if (typeof method !== 'function') throw new ConfigError('invalid-module', `${this.name} has no method ${name}()`);
    return method.bind(instance);
  }

  /** Calls `setName`, or else assigns to an accessor or a field, with the value as the type that it declares. */
  setter(sample: Instance, name: string): (instance: Instance, value: unknown) => void {
    const member = this.member(sample, 'set', name);
    const isMethod = typeof sample[member] === 'function';
    const field = uncapitalized(name);
    const declared =
      parameterTypes(this.source, isMethod ? member : `set\\s+${member}`)[0]?.type ??
      new RegExp(`(?:^|[{;]|public|private|protected)\\s*${field}[?!]?\\s*:\\s*([\\w.]+(?:\\[\\])?)`, 'm').exec(
        this.source,
      )?.[1];
    const initial = Object.getOwnPropertyDescriptor(sample, field)?.value;
    const convert = conversionTo(declared ?? typeof initial, this.site);
    return (instance, given) =>
      this.blaming(`setting "${name}"`, () => {
        if (isMethod) this.method(instance, member)(convert(given));
        else instance[member] = convert(given);
      });
  }

  getter(sample: Instance, name: string): (instance: Instance) => unknown {
    const is = `is${capitalized(name)}`;
    const member = typeof sample[is] === 'function' ? is : this.member(sample, 'get', name);
    return (instance) => (typeof instance[member] === 'function' ? this.method(instance, member)() : instance[member]);
  }

  private member(sample: Instance, verb: 'set' | 'get', name: string): string {
    const method = verb + capitalized(name);
    if (typeof sample[method] === 'function') return method;
    const field = [name, uncapitalized(name)].find((each) => each in sample && typeof sample[each] !== 'function');
    if (field && field !== '__proto__') return field;
    const hint = didYouMean(method, Object.getOwnPropertyNames(this.type.prototype));
    throw new ConfigError('unknown-property', `${this.name} has no method ${method}() and no field "${name}"${hint}`);
  }

  private blaming<T>(what: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new ConfigError('invalid-value', `${this.name} failed in ${what}: ${describeError(error)}`);
    }
  }
}
