// The host's half of Office.js's batch protocol. A document model is plain objects whose members have the wire's
// PascalCase names; an array is a collection, and null is a null object.

export class HostFault extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4 };
const pascal = (name: string) => name[0].toUpperCase() + name.slice(1);

function found(item: unknown) {
  if (item == null) throw new HostFault('ItemNotFound', "The requested resource doesn't exist.");
  return item;
}

const itemOf = (items: any[], key: unknown) =>
  items.find((item) => [item.Id, item._Id, item.Name, item.Key].some((own) => own != null && `${own}` === `${key}`));

const COLLECTION_METHODS: Record<string, (items: any[], argument: any) => unknown> = {
  GetItem: (items, key) => found(itemOf(items, key)),
  GetById: (items, key) => found(itemOf(items, key)),
  GetItemAt: (items, index) => found(items[index]),
  GetFirst: (items) => found(items[0]),
  GetLast: (items) => found(items.at(-1)),
  GetCount: (items) => items.length,
  GetItemOrNullObject: (items, key) => itemOf(items, key) ?? null,
  GetByIdOrNullObject: (items, key) => itemOf(items, key) ?? null,
  GetFirstOrNullObject: (items) => items[0] ?? null,
};

export class BatchRunner {
  private readonly kept = new Map<string, any>();
  /** Members that fail as if Office had refused them, with the error code of each. */
  readonly refusals = new Map<string, string>();

  constructor(private readonly model: { root(): unknown; application?(): object }) {}

  run({ Actions, ObjectPaths }: any) {
    const resolved = new Map<number, any>();
    const argumentsOf = ({ ArgumentInfo: info }: any) =>
      (info?.Arguments ?? []).map((value: unknown, at: number) =>
        info.ReferencedObjectPathIds?.[at] ? resolve(info.ReferencedObjectPathIds[at]) : (value ?? undefined),
      );
    const follow = (path: any) => {
      if (path.ObjectPathType === PATH.root) return this.model.root();
      if (path.ObjectPathType === PATH.service) return { NotifyActionHandlerReady() {}, ...this.model.application?.() };
      if (path.ObjectPathType === PATH.reference) return found(this.kept.get(path.Name));
      if (!path.ParentObjectPathId) return null;
      const parent = resolve(path.ParentObjectPathId);
      if (parent === null) return null;
      if (path.ObjectPathType === PATH.indexer) return found(itemOf(parent, argumentsOf(path)[0]));
      if (path.ObjectPathType === PATH.property) return this.member(parent, path.Name);
      return this.call(parent, path.Name, argumentsOf(path));
    };
    const resolve = (id: number): any => {
      if (!resolved.has(id)) resolved.set(id, follow(ObjectPaths[id]));
      return resolved.get(id);
    };

    const Results: unknown[] = [];
    for (const [ActionIndex, action] of Actions.entries()) {
      try {
        const Value = this.act(action, resolve(action.ObjectPathId), argumentsOf(action));
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      } catch (error: any) {
        const Error = { Code: error.code ?? 'GeneralException', Message: error.message, ActionIndex };
        return { Error, ProcessedResults: { Results } };
      }
    }
    return { Results };
  }

  private act(action: any, object: any, values: unknown[]) {
    if (action.ActionType === ACTION.instantiate) return this.identity(object);
    if (action.ActionType === ACTION.query) return this.query(object, action.QueryInfo?.Select);
    if (object === null && action.Name === '_KeepReference') return undefined;
    if (action.ActionType === ACTION.method) return this.call(found(object), action.Name, values);
    if (action.ActionType !== ACTION.set) return undefined;
    this.member(found(object), action.Name);
    object[action.Name] = values[0];
    return undefined;
  }

  private member(object: any, name: string) {
    if (this.refusals.has(name)) throw new HostFault(this.refusals.get(name)!, this.refusals.get(name)!);
    if (!(name in object)) throw new HostFault('ApiNotFound', `The stand-in has no ${name}.`);
    return object[name];
  }

  private call(object: any, name: string, values: any[]) {
    if (name === '_KeepReference') return void this.keep(object);
    if (name === '_RemoveReference') return void this.kept.delete(values[0]);
    if (/^_?GetObjectByReferenceId$/.test(name)) return found(this.kept.get(values[0]));
    if (Array.isArray(object) && !(name in object) && name in COLLECTION_METHODS) {
      return COLLECTION_METHODS[name](object, values[0]);
    }
    return this.member(object, name).apply(object, values);
  }

  private keep(object: any) {
    object._ReferenceId ??= `reference-${Math.random().toString(36).slice(2)}`;
    this.kept.set(object._ReferenceId, object);
  }

  private identity(object: any) {
    if (object == null) return null;
    // Word reaches what a batch gave it by reference alone.
    if (object.byReference) this.keep(object);
    return { Id: object.Id, _Id: object._Id, _ReferenceId: object._ReferenceId };
  }

  private query(object: any, select: string[] = []): unknown {
    if (object == null) return null;
    const names = select.map((name) => name.replace(/^items\/?/, '')).filter(Boolean);
    if (Array.isArray(object)) return { _Items: object.map((item) => this.query(item, names)) };
    if (names.length === 0) throw new HostFault('InvalidArgument', 'The stand-in wants each load to name its fields.');
    const values = names.map((name) => [pascal(name), this.member(object, pascal(name))]);
    return { ...this.identity(object), ...Object.fromEntries(values) };
  }
}
