import { cloneNode, type XmlNode } from '@ganglion/shared/xml';

/** Ends a run. Unlike other errors from outside the sandbox, it is not handed to the script. */
export class Interruption extends Error {}

export class HeapFull extends Interruption {}

const HANDLE_BYTES = 64;
const NODE_BYTES = 120;

/** What one run keeps outside the sandbox. Nothing is released before the run ends, so all of it is counted. */
export class Heap {
  constructor(private freeBytes: number) {}

  charge(bytes: number): void {
    this.freeBytes -= bytes;
    if (this.freeBytes < 0) throw new HeapFull();
  }

  /** Counts a tree that the script has caused to be made. */
  adopt<T extends XmlNode>(node: T): T {
    this.charge(weigh(node));
    return node;
  }

  copy<T extends XmlNode>(node: T): T {
    return cloneNode(this.adopt(node));
  }
}

function weigh(node: XmlNode): number {
  if (node.kind !== 'element' && node.kind !== 'document') return NODE_BYTES + node.value.length;
  let bytes = NODE_BYTES;
  if (node.kind === 'element') for (const attribute of node.attributes) bytes += weigh(attribute);
  for (const child of node.children) bytes += weigh(child);
  return bytes;
}

/** Numbers for objects that a script refers to. An object keeps its number, so `===` works on it. */
export class Handles<T extends object> {
  private readonly objects: T[] = [];
  private readonly ids = new Map<T, number>();

  constructor(private readonly heap: Heap) {}

  idOf(object: T): number {
    let id = this.ids.get(object);
    if (id === undefined) {
      this.heap.charge(HANDLE_BYTES);
      id = this.objects.push(object) - 1;
      this.ids.set(object, id);
    }
    return id;
  }

  get(id: unknown): T {
    const object = typeof id === 'number' ? this.objects[id] : undefined;
    if (!object) throw new TypeError('the method was called on something that is not XML');
    return object;
  }
}
