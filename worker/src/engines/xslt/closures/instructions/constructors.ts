/** The instructions that make new nodes. */

import {
  attributeOf,
  LOCAL_NAME_PATTERN,
  lookupNamespace,
  ownText,
  XML_NAMESPACE,
  type XmlNamespace,
} from '@ganglion/shared/xml';
import { EngineError } from '../../../sources.ts';
import { XSLT_NAMESPACE } from '../../modules.ts';
import { finish, type Instruction, type Select } from '../context.ts';
import { type Name, TextOutput } from '../output.ts';
import { type Scope, Unsupported, wordsOf } from '../scope.ts';
import { compileTemplate, compileText } from '../xpath/index.ts';
import { compileContent } from './index.ts';

const QUALIFIED_NAME = new RegExp(`^(?:(${LOCAL_NAME_PATTERN}):)?(${LOCAL_NAME_PATTERN})$`, 'u');
const LITERAL_SETTINGS = ['version', 'exclude-result-prefixes', 'use-attribute-sets'];

export function literalElement(scope: Scope): Instruction {
  const { element, stylesheet } = scope;
  const attributes = element.attributes.flatMap((name) => {
    if (name.uri !== XSLT_NAMESPACE) return [{ name, value: compileTemplate(name.value, scope) }];
    if (LITERAL_SETTINGS.includes(name.local)) return [];
    throw new Unsupported(`xsl:${name.local} on <${element.local}>`);
  });
  const namespaces = stylesheet.shared(namespacesToCopy(scope));
  const addAttributes = stylesheet.attributeSets(attributeOf(element, 'use-attribute-sets', XSLT_NAMESPACE), scope);
  const content = compileContent(scope);
  return (context, output) => {
    const inside = output.element(element, namespaces);
    addAttributes?.(context, inside);
    for (const { name, value } of attributes) inside.attribute(name, value(context));
    finish(content(context, inside));
  };
}

function namespacesToCopy(scope: Scope): XmlNamespace[] {
  const listed = (setting: string): string[] =>
    scope.inheritedSettings(setting).flatMap(({ value, element }) =>
      wordsOf(value).flatMap((prefix) => {
        if (prefix === '#all') return [...scope.at(element).namespaces.values()];
        const uri = lookupNamespace(element, prefix === '#default' ? '' : prefix);
        if (uri === undefined) throw new Unsupported(`the prefix "${prefix}" in ${setting}`);
        return [uri];
      }),
    );
  const extensions = listed('extension-element-prefixes');
  if (extensions.includes(scope.element.uri)) throw new Unsupported('extension elements');
  const excluded = new Set([XSLT_NAMESPACE, ...extensions, ...listed('exclude-result-prefixes')]);
  return [...scope.namespaces].filter(([, uri]) => !excluded.has(uri)).map(([prefix, uri]) => ({ prefix, uri }));
}

export function computedElement(scope: Scope): Instruction {
  const written = scope.attributes('name', 'namespace', 'use-attribute-sets');
  const name = compileName(scope, written.namespace, scope.namespaces.get('') ?? '');
  const addAttributes = scope.stylesheet.attributeSets(written['use-attribute-sets'], scope);
  const content = compileContent(scope);
  return (context, output) => {
    const inside = output.element(name(context), []);
    addAttributes?.(context, inside);
    finish(content(context, inside));
  };
}

export function computedAttribute(scope: Scope): Instruction {
  const { namespace, select } = scope.attributes('name', 'namespace', 'select');
  const [name, value] = [compileName(scope, namespace, ''), compileSimpleContent(scope, select)];
  return (context, output) => {
    const computed = name(context);
    if (computed.local === 'xmlns') throw new EngineError('XTDE0855: an attribute cannot be named "xmlns"');
    output.attribute(computed, value(context));
  };
}

function compileName(scope: Scope, namespace: string | undefined, defaultUri: string): Select<Name> {
  const written = scope.required('name');
  const resolve = (text: string, given: string | undefined): Name => {
    const [, prefix = '', local] = QUALIFIED_NAME.exec(text.trim()) ?? [];
    if (local === undefined) throw new EngineError(`XTDE0820: "${text}" is not a name that XML allows`);
    const bound = prefix === 'xml' ? XML_NAMESPACE : scope.namespaces.get(prefix);
    const uri = given ?? (prefix === '' ? defaultUri : bound);
    if (uri === undefined) throw new EngineError(`XTDE0830: the prefix of "${text}" is not declared`);
    return { local, uri, prefix: uri === '' || prefix === 'xmlns' ? '' : prefix };
  };
  if (!/[{}]/.test(written + (namespace ?? ''))) {
    const name = resolve(written, namespace);
    return () => name;
  }
  const text = compileTemplate(written, scope);
  const uri = namespace === undefined ? undefined : compileTemplate(namespace, scope);
  return (context) => resolve(text(context), uri?.(context));
}

function compileSimpleContent(scope: Scope, select: string | undefined): Select<string> {
  if (select !== undefined) {
    scope.only();
    return compileText(select, scope, () => ' ');
  }
  const content = compileContent(scope);
  return (context) => {
    const output = new TextOutput();
    finish(content(context, output));
    return output.value;
  };
}

function requireEscaping({ stylesheet }: Scope, disabled: string = 'no'): void {
  if (disabled !== 'no' && !stylesheet.writesText) throw new Unsupported('disable-output-escaping');
}

export function text(scope: Scope): Instruction {
  requireEscaping(scope, scope.attributes('disable-output-escaping')['disable-output-escaping']);
  if (scope.element.children.some(({ kind }) => kind === 'element')) throw new Unsupported('an element in xsl:text');
  const value = ownText(scope.element);
  return (_context, output) => output.text(value);
}

export function computedText(scope: Scope): Instruction {
  const written = scope.attributes('select', 'separator', 'disable-output-escaping');
  requireEscaping(scope, written['disable-output-escaping']);
  scope.only();
  const separator = written.separator === undefined ? undefined : compileTemplate(written.separator, scope);
  const value = compileText(scope.required('select'), scope, separator);
  return (context, output) => output.text(value(context));
}

export function comment(scope: Scope): Instruction {
  const value = compileSimpleContent(scope, scope.attributes('select').select);
  return (context, output) => output.comment(value(context).replace(/-(?=-|$)/g, '- '));
}

export function processingInstruction(scope: Scope): Instruction {
  const value = compileSimpleContent(scope, scope.attributes('name', 'select').select);
  const name = compileName(scope, undefined, '');
  return (context, output) => {
    const { prefix, local } = name(context);
    if (prefix !== '' || local.toLowerCase() === 'xml') {
      throw new EngineError(`XTDE0890: a processing instruction cannot be named "${local}"`);
    }
    output.instruction(local, value(context).trimStart().replaceAll('?>', '? >'));
  };
}

export function message(scope: Scope): Instruction {
  const { select, terminate = 'no' } = scope.attributes('select', 'terminate');
  if (terminate !== 'yes' && terminate !== 'no') throw new Unsupported(`terminate="${terminate}"`);
  const value = compileSimpleContent(scope, select);
  return (context) => {
    const said = value(context);
    context.execution.input.onMessage(said);
    if (terminate === 'yes') throw new EngineError(`XTMM9000: Terminated with ${said}`);
  };
}
