import { isMainThread } from "node:worker_threads";
import type { Ranks } from "@wgfem/assembly/internal";
import { addressFrom, integerFrom, Library, LibraryError, type Functions } from "../library.js";
import { MPI_HEADER } from "./header.js";

const { MPI_IN_PLACE, MPI_THREAD_FUNNELED, MPI_MAX_ERROR_STRING, MPI_MAX_LIBRARY_VERSION_STRING } =
  MPI_HEADER.constants;

const SOURCE = { title: "Open MPI", variable: "WGFEM_MPI_LIBRARY", files: ["libmpi.so.40", "libmpi.40.dylib"] };

/** A long sum goes in pieces of so many values, since MPI takes as much memory again for it. */
const PIECE = 1 << 18;

let opened: Promise<World> | undefined;

/** All the processes that were started together. MPI starts once in a process, and ends with it. */
export class World implements Ranks {
  readonly rank: number;
  readonly size: number;
  readonly call: Functions<keyof typeof MPI_HEADER.functions>;
  readonly handles: Readonly<Record<keyof typeof MPI_HEADER.handles, bigint>>;
  /** For talk of a failure, which must not be taken for a step of the solve. */
  readonly sideChannel: bigint;
  /** What must end before MPI does. */
  readonly cleanups: (() => void)[] = [];

  private readonly channel: bigint;
  private hasEnded = false;

  private constructor(library: Library) {
    const handles = Object.entries(MPI_HEADER.handles).map(([name, symbol]) => [name, library.address(symbol)]);
    const { MPI_COMM_WORLD, MPI_ERRORS_RETURN } = (this.handles = Object.fromEntries(handles) as World["handles"]);
    const call: World["call"] = (this.call = library.bind(MPI_HEADER, (code, name) => {
      const reason =
        name === "MPI_Error_string"
          ? ""
          : textFrom(MPI_MAX_ERROR_STRING, (...result) => call.MPI_Error_string(code, ...result));
      return new LibraryError(`${name} failed with code ${code}: ${reason}`);
    }));
    const version = textFrom(MPI_MAX_LIBRARY_VERSION_STRING, call.MPI_Get_library_version);
    if (!/^Open MPI v[3-5]\./.test(version)) throw library.refusal(`it is ${version}, and not Open MPI 3, 4 or 5`);

    // A process on its own needs no daemon, and Node's signal handlers must stay: WebAssembly relies on them.
    process.env.OMPI_MCA_ess_singleton_isolated ??= "1";
    process.env.OMPI_MCA_opal_signal ??= "";
    call.MPI_Init_thread(null, null, MPI_THREAD_FUNNELED, new Int32Array(1));
    process.on("exit", (code) => (code === 0 || this.size === 1 ? this.end() : this.abort(code)));
    call.MPI_Comm_set_errhandler(MPI_COMM_WORLD, MPI_ERRORS_RETURN);
    this.rank = integerFrom((rank) => call.MPI_Comm_rank(MPI_COMM_WORLD, rank));
    this.size = integerFrom((size) => call.MPI_Comm_size(MPI_COMM_WORLD, size));
    [this.channel, this.sideChannel] = [0, 1].map(() => addressFrom((copy) => call.MPI_Comm_dup(MPI_COMM_WORLD, copy)));
  }

  static open(): Promise<World> {
    if (!isMainThread) return Promise.reject(new LibraryError("Open MPI can be used only from the main thread"));
    return (opened ??= Library.open(SOURCE).then((library) => new World(library)));
  }

  reduce(values: Float64Array, operation: "sum" | "max"): void {
    const { MPI_DOUBLE, MPI_SUM, MPI_MAX } = this.handles;
    for (let start = 0; start < values.length && this.size > 1; start += PIECE) {
      const piece = values.subarray(start, start + PIECE);
      this.call.MPI_Allreduce(
        BigInt(MPI_IN_PLACE),
        piece,
        piece.length,
        MPI_DOUBLE,
        operation === "sum" ? MPI_SUM : MPI_MAX,
        this.channel,
      );
    }
  }

  gather(values: Float64Array): Float64Array {
    const { MPI_DOUBLE, MPI_INT } = this.handles;
    const counts = new Int32Array(this.size);
    this.call.MPI_Allgather(Int32Array.of(values.length), 1, MPI_INT, counts, 1, MPI_INT, this.channel);
    const starts = startsOf(counts);
    const all = new Float64Array(starts[this.size]);
    this.call.MPI_Allgatherv(values, values.length, MPI_DOUBLE, all, counts, starts, MPI_DOUBLE, this.channel);
    return all;
  }

  exchange(values: Float64Array, counts: Int32Array): Float64Array {
    const { MPI_DOUBLE } = this.handles;
    const starts = startsOf(counts);
    if (starts[this.size] !== values.length)
      throw new RangeError("There must be a count for each rank, and they must add up to the values.");
    const received = new Float64Array(values.length);
    this.call.MPI_Alltoallv(values, counts, starts, MPI_DOUBLE, received, counts, starts, MPI_DOUBLE, this.channel);
    return received;
  }

  /** It waits for all ranks. */
  end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    for (const cleanup of this.cleanups) cleanup();
    this.call.MPI_Finalize();
  }

  /** Has all ranks killed. */
  abort(code: number): void {
    if (!this.hasEnded) this.call.MPI_Abort(this.handles.MPI_COMM_WORLD, code);
  }
}

function startsOf(counts: Int32Array): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  for (let i = 0; i < counts.length; i++) {
    starts[i + 1] = starts[i] + counts[i];
    if (starts[i + 1] < 0) throw new LibraryError("a message has more values than MPI can count in 32 bits");
  }
  return starts;
}

function textFrom(room: number, call: (text: Uint8Array, length: Int32Array) => void): string {
  const text = new Uint8Array(room);
  call(text, new Int32Array(1));
  return new TextDecoder().decode(text.subarray(0, text.indexOf(0)));
}
