import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { type Definition, type Location, parseFile } from '@ganglion/shared/config';
import {
  attributeOf,
  childElements,
  firstElement,
  serializeXml,
  textOf,
  type XmlElement,
  XmlError,
} from '@ganglion/shared/xml';
import { didYouMean } from '@ganglion/worker';
import { Mistake } from '../suite.ts';

/** An element of a unit test or a mock service, which knows where it was written. */
export class Part implements Definition {
  private constructor(
    readonly element: XmlElement,
    readonly locate: Definition['locate'],
  ) {}

  static read(file: string): Part {
    const root = parseFile(file, readFileSync(file));
    if (root instanceof XmlError)
      throw new Mistake({ file, line: root.line || 1, column: root.column || 1 }, root.reason);
    return new Part(root.element, root.locate);
  }

  get name(): string {
    return this.element.local;
  }

  get at(): Location {
    return this.locate(this.element);
  }

  /** Its text, or the XML that it holds instead. */
  get text(): string {
    const inline = firstElement(this.element);
    return inline ? serializeXml(inline) : textOf(this.element).trim();
  }

  refuse(reason: string): never {
    throw new Mistake(this.at, `<${this.name}>: ${reason}`);
  }

  attribute(name: string): string {
    return attributeOf(this.element, name) ?? this.refuse(`add the attribute "${name}"`);
  }

  /** Its child elements. If names are given, any other is a mistake. */
  children(...names: string[]): Part[] {
    const parts = childElements(this.element).map((child) => new Part(child, this.locate));
    const stray = names.length > 0 ? parts.find(({ name }) => !names.includes(name)) : undefined;
    return stray?.refuse(`it does not belong here${didYouMean(stray.name, names)}`) ?? parts;
  }

  /** The items of a child that is a list. Editors leave empty ones behind. */
  items(list: string, item: string): Part[] {
    return (
      this.optional(list)
        ?.children(item)
        .filter(({ text }) => text !== '') ?? []
    );
  }

  optional(name: string): Part | undefined {
    return this.children().find((child) => child.name === name);
  }

  child(name: string): Part {
    return this.optional(name) ?? this.refuse(`add <${name}>`);
  }

  /**
   * The file whose path it holds. WSO2's editors write paths from the project's folder or from the
   * workspace's, in which case the first name is a folder that may have been renamed since.
   */
  file(): string {
    const path = this.text.replaceAll('\\', '/');
    const folders = [resolve(dirname(this.at.file))];
    for (const folder of folders) if (dirname(folder) !== folder) folders.push(dirname(folder));
    const found = [path, path.replace(/^[./]*[^/]+\//, '')]
      .flatMap((tail) => folders.map((folder) => join(folder, tail)))
      .find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
    if (!found) return this.refuse(`there is no file ${path}`);
    return join(dirname(this.at.file), relative(dirname(this.at.file), found));
  }
}
