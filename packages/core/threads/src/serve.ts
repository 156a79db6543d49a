import { portToTeam } from "./platform.js";
import { faultOf, Inbox, type Order, type Reply, type Tasks } from "./protocol.js";
import { cancel, Canceled, drive, Thread } from "./thread.js";

/**
 * Makes this worker a member of the team that started it. It must have the team's tasks.
 *
 * @param greet Gets the team's `greeting` and this thread's `state` and `index`. Its result goes to `Team.ready`.
 */
export function serve(
  tasks: Tasks,
  greet?: (greeting: never, state: Map<unknown, unknown>, index: number) => unknown,
): void {
  const port = portToTeam<Reply, Order>();
  const orders = new Inbox<Order>();
  const state = new Map<unknown, unknown>();
  port.listen((order) => orders.put(order));

  const exchange = async (value: unknown): Promise<unknown[]> => {
    port.send({ kind: "value", value });
    const order = await orders.take();
    if (order.kind !== "gathered") throw new Canceled();
    return order.values;
  };

  const work = async (): Promise<void> => {
    const { index, count, greeting } = (await orders.take()) as Order & { kind: "greet" };
    port.send({ kind: "value", value: await greet?.(greeting as never, state, index) });
    for (;;) {
      const order = await orders.take();
      if (order.kind !== "run") continue;
      const { task, input, board } = order;
      try {
        await drive(tasks[task](new Thread(index, count, { board, state, exchange }), input as never));
        port.send({ kind: "done" });
      } catch (error) {
        cancel(board);
        port.send({ kind: "done", fault: error instanceof Canceled ? undefined : faultOf(error) });
      }
    }
  };
  work().catch((error: unknown) => port.send({ kind: "done", fault: faultOf(error) }));
}
