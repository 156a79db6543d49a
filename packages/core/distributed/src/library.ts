import type { LibraryHandle } from "koffi";

/** A system library is missing, is not the build that is expected, or has failed. */
export class LibraryError extends Error {
  override readonly name = "LibraryError";
}

/** What is used of a C library, as its headers state it. A test compiles it against them. */
export interface Header<Name extends string = string> {
  /** For each name, the parameters. Each function returns an `int`, which is 0 or an error code. */
  readonly functions: Readonly<Record<Name, string>>;
  /** What each of the library's own types is. */
  readonly types: Readonly<Record<string, "void *" | "int32_t" | "int64_t" | "double">>;
  readonly constants: Readonly<Record<string, number>>;
}

export interface Source {
  readonly title: string;
  /** The environment variable that gives another file. */
  readonly variable: string;
  readonly files: readonly string[];
}

export type Functions<Name extends string> = Readonly<Record<Name, (...parameters: unknown[]) => void>>;

const INSTALL = "apt-get install openmpi-bin libpetsc-real3.18";

export class Library {
  private constructor(
    readonly koffi: typeof import("koffi"),
    private readonly handle: LibraryHandle,
    private readonly source: Source,
    private readonly file: string,
  ) {}

  static async open(source: Source): Promise<Library> {
    const koffi = await import("koffi").catch((error: Error) => {
      throw new LibraryError(
        `${source.title} is called through koffi, which does not load here (${error.message}). Install it with: npm install koffi`,
      );
    });
    const given = process.env[source.variable];
    const reasons = [];
    for (const file of given ? [given] : source.files) {
      try {
        // Open MPI's plugins find its symbols only if those are global.
        return new Library(koffi, koffi.load(file, { global: true, lazy: true }), source, file);
      } catch (error) {
        reasons.push((error as Error).message);
      }
    }
    throw new LibraryError(
      `${source.title} was not found (${reasons[0]}). On Debian 12, install it with: ${INSTALL}. Elsewhere, set ${source.variable} to its file`,
    );
  }

  /** For a build that does not match. */
  refusal(reason: string): LibraryError {
    return new LibraryError(
      `${this.file} cannot be used as ${this.source.title}: ${reason}. A matching build is installed by: ${INSTALL}`,
    );
  }

  /** In this library, or in one that it links to. */
  address(symbol: string): bigint {
    try {
      return this.handle.symbol(symbol) as bigint;
    } catch {
      throw this.refusal(`it lacks ${symbol}`);
    }
  }

  /** A parameter that points to anything but text takes a typed array, an address or `null`. */
  bind<Name extends string>(
    { functions, types }: Header<Name>,
    errorOf: (code: number, name: Name) => Error,
  ): Functions<Name> {
    const typeOf = (parameter: string): string =>
      parameter === "const char *" ? parameter : parameter.endsWith("*") ? "void *" : (types[parameter] ?? parameter);
    const bound = Object.entries<string>(functions).map(([name, parameters]) => {
      this.address(name);
      const call = this.handle.func(name, "int", parameters === "void" ? [] : parameters.split(", ").map(typeOf));
      const checked = (...values: unknown[]): void => {
        const code = call(...values) as number;
        if (code !== 0) throw errorOf(code, name as Name);
      };
      return [name, checked] as const;
    });
    return Object.fromEntries(bound) as Functions<Name>;
  }
}

/** The `int` that a call writes through its pointer. There is room for a wider one. */
export function integerFrom(call: (pointer: Int32Array) => void): number {
  const result = new Int32Array(2);
  call(result);
  return result[0];
}

export function addressFrom(call: (pointer: BigUint64Array) => void): bigint {
  const result = new BigUint64Array(1);
  call(result);
  return result[0];
}
