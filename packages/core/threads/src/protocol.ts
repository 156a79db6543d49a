// What a team and its workers say to each other.
import type { Steps, Thread } from "./thread.js";

/** Functions that every thread of a team runs at once, by name. Each gets a copy of the input. */
export type Tasks = Readonly<Record<string, (thread: Thread, input: never) => Steps<unknown>>>;

/** An error as plain data. Cloning the error itself would lose its name and its own fields. */
export type Fault = Readonly<Record<string, unknown>> & { readonly message: string };

export type Order =
  | { readonly kind: "greet"; readonly index: number; readonly count: number; readonly greeting: unknown }
  | { readonly kind: "run"; readonly task: string; readonly input: unknown; readonly board: ArrayBufferLike }
  | { readonly kind: "gathered"; readonly values: unknown[] }
  | { readonly kind: "cancel" };

export type Reply =
  { readonly kind: "value"; readonly value: unknown } | { readonly kind: "done"; readonly fault?: Fault };

export function faultOf(thrown: unknown): Fault {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const fields = Object.entries(error).filter(([, value]) => [value].flat().every((item) => Object(item) !== item));
  return { ...Object.fromEntries(fields), name: error.name, message: error.message, stack: error.stack };
}

/** Messages in the order of their arrival, for one reader. */
export class Inbox<Message> {
  private readonly waiting: Message[] = [];
  private reader: ((message: Message) => void) | undefined;

  put(message: Message): void {
    if (this.reader) this.reader(message);
    else this.waiting.push(message);
    this.reader = undefined;
  }

  take(): Promise<Message> {
    return this.waiting.length > 0
      ? Promise.resolve(this.waiting.shift()!)
      : new Promise((read) => (this.reader = read));
  }
}
