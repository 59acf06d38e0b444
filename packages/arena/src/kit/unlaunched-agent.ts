// An agent that connects by itself: one that is being debugged, or a class in the program that started the arena.
import type { Hello } from "@arena/protocol-schema";
import type { AgentEndpoint, Gateway } from "../connections/gateway.ts";
import type { AgentSocket } from "../connections/socket.ts";
import { WELCOME } from "../session/limits.ts";
import { Link } from "../session/link.ts";

interface AwaitedAgent {
  readonly endpoint: AgentEndpoint;
  /** It has no time limit, and rejects when the signal aborts. */
  readonly connected: Promise<Link>;
  /** Makes `connected` reject. */
  giveUp(error: unknown): void;
}

function welcomedLink(socket: AgentSocket, hello: Hello): Link {
  const link = new Link(hello, socket);
  socket.listener = {
    value: (value) => link.receive(value),
    undecodable: (fault) => link.fail(fault),
    lost: (fault) => link.disconnect(fault),
  };
  link.send(WELCOME);
  return link;
}

/** Opens an endpoint, and answers the `hello` that arrives there. The caller closes the endpoint. */
export async function awaitAgent(
  gateway: Gateway,
  signal: AbortSignal,
  onHandshakeFailure: (message: string) => void,
): Promise<AwaitedAgent> {
  let [resolve, giveUp] = [(_: Link): void => {}, (_: unknown): void => {}];
  const connected = new Promise<Link>((...settle) => {
    [resolve, giveUp] = settle;
  });
  const endpoint = await gateway.openEndpoint(
    {
      onHello: (socket, hello) => resolve(welcomedLink(socket, hello)),
      onHandshakeFailure: ({ message }) => onHandshakeFailure(message),
    },
    true,
  );
  const abort = (): void => giveUp(signal.reason);
  const stopListening = (): void => signal.removeEventListener("abort", abort);
  signal.addEventListener("abort", abort);
  connected.then(stopListening, stopListening);
  if (signal.aborted) abort();
  return { endpoint, connected, giveUp };
}
