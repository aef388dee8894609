type Message =
  | { readonly kind: 'call'; readonly id: number; readonly name: string; readonly values: unknown[] }
  | { readonly kind: 'answer'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'failure'; readonly id: number; readonly message: string };

interface Port {
  postMessage(message: Message): void;
  addEventListener(type: 'message', listener: (event: MessageEvent<Message>) => void): void;
}

type Arguments<Call> = Call extends (...values: infer Values) => unknown ? Values : never;
export type Answer<Call> = Call extends (...values: never[]) => infer Result ? Awaited<Result> : never;
export type Caller<Api> = <Name extends keyof Api & string>(
  name: Name,
  ...values: Arguments<Api[Name]>
) => Promise<Answer<Api[Name]>>;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Calls in both directions over one port: it answers with `own`, and `call` reaches the other side's `Remote`. */
export class Channel<Remote> {
  private readonly waiting = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(
    private readonly port: Port,
    private readonly own: object,
  ) {
    port.addEventListener('message', ({ data }) => void this.receive(data));
  }

  readonly call: Caller<Remote> = (name, ...values) =>
    new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.waiting.set(id, { resolve, reject });
      this.port.postMessage({ kind: 'call', id, name, values });
    });

  /** Fails every call that has no answer yet. */
  abandon(error: Error): void {
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private async receive(message: Message): Promise<void> {
    const { id } = message;
    if (message.kind === 'call') {
      try {
        const value: unknown = await Reflect.apply(Reflect.get(this.own, message.name), this.own, message.values);
        this.port.postMessage({ kind: 'answer', id, value });
      } catch (error) {
        this.port.postMessage({ kind: 'failure', id, message: messageOf(error) });
      }
      return;
    }
    const caller = this.waiting.get(id);
    this.waiting.delete(id);
    if (message.kind === 'answer') caller?.resolve(message.value as never);
    else caller?.reject(new Error(message.message));
  }
}
