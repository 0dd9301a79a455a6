import { type Definition, parseFile, projectFile, SYNAPSE_NAMESPACE } from '@ganglion/shared/config';
import {
  attributeOf,
  childElements,
  firstElement,
  ownText,
  XmlAttribute,
  XmlElement,
  XmlError,
} from '@ganglion/shared/xml';
import type { Compiler } from '../compiler/compiler.ts';
import {
  ConfigError,
  children,
  defineArtifact,
  element,
  optional,
  required,
  text,
  textContent,
} from '../compiler/index.ts';
import { RESOURCES, resourceOf } from '../resources/index.ts';

const FILE_PROVIDERS = /\.(SimpleURLRegistry|ESBRegistry|WSO2Registry|MicroIntegratorRegistry)$/;

export const registry = defineArtifact({
  element: 'registry',
  summary: "Says where the registry's files lie. They are read with the project, so nothing expires.",
  fields: {
    provider: optional(text, 'The class of one of the registries that Synapse and WSO2 ship.'),
    parameter: children(
      element({ name: required(text, 'Its name.'), value: textContent(text, 'Its value.') }),
      '`root`, `ConfigRegRoot`, `GovRegRoot` and `LocalRegRoot` are `file:` URLs of folders in the project.',
    ),
  },
  build({ provider, parameter }) {
    const fix = "copy its resources into the project's registry/ folder";
    if (provider && !FILE_PROVIDERS.test(provider)) {
      throw new ConfigError('unsupported-registry', `the provider ${provider} is Java; ${fix} and remove this element`);
    }
    const remote = parameter.find(({ name, value }) => /root$/i.test(name) && /^(?!file:)[a-z]+:\/\//i.test(value));
    if (remote) throw new ConfigError('unsupported-registry', `"${remote.name}" is on another server; ${fix}`);
  },
});

/** Defines every resource of the registry under its key. */
export function defineRegistry({ project, catalog }: Compiler): void {
  for (const [key, { file, properties }] of project.registry) {
    const bytes = file === undefined ? undefined : projectFile(project, file);
    catalog.add(RESOURCES, key, resourceOf(key, bytes ?? Buffer.alloc(0), properties, file));
  }
}

/** The sequences, endpoints and templates that resources hold, each renamed to its resource's key. */
export function heldArtifacts({ project, catalog }: Compiler): Definition[] {
  const inline = project.definitions.flatMap(({ element: entry, locate }) => {
    const key = entry.local === 'localEntry' && attributeOf(entry, 'key');
    const held = firstElement(entry);
    return key && held ? [{ key, definition: { element: held, locate } }] : [];
  });
  const inFiles = [...catalog.all(RESOURCES).values()].flatMap((resource) => {
    const { key, file, bytes } = resource;
    if (file === undefined || !resource.text.includes(SYNAPSE_NAMESPACE)) return [];
    const definition = parseFile(project.pathOf(file), bytes);
    return definition instanceof XmlError ? [] : [{ key, definition }];
  });
  return [...inline, ...inFiles]
    .filter(({ definition }) => isArtifact(definition.element))
    .map(({ key, definition }) => renamed(definition, key));
}

const ENDPOINT_KINDS = /^(address|http|default|wsdl|failover|loadbalance|loadBalance|recipientlist|parameter)$/;

/** Data in a local entry is in Synapse's namespace too, so a root's name alone does not tell. */
function isArtifact(root: XmlElement): boolean {
  if (root.uri !== SYNAPSE_NAMESPACE || ownText(root).trim() !== '') return false;
  const holds = (names: RegExp): boolean => childElements(root).some(({ local }) => names.test(local));
  if (root.local === 'endpoint') return holds(ENDPOINT_KINDS) || attributeOf(root, 'template') !== undefined;
  return root.local === 'sequence' || (root.local === 'template' && holds(/^(sequence|endpoint)$/));
}

/** A stand-in for a definition under another name. It shares the original's children, which stay where they are. */
function renamed({ element: original, locate }: Definition, name: string): Definition {
  const standIn = Object.assign(new XmlElement(original.local), original);
  standIn.attributes = [new XmlAttribute('name', name), ...original.attributes.filter((each) => each.local !== 'name')];
  return { element: standIn, locate: (node) => locate(node === standIn ? original : node) };
}
