// Where the host's events go: to the renderer that connected last.
import type { HostEvents } from '../api.ts';

type Listener = (event: keyof HostEvents, values: unknown[]) => void;

export class Audience {
  private listener?: Listener;

  /** Returns the function that stops listening. */
  listen(listener: Listener): () => void {
    this.listener = listener;
    return () => {
      if (this.listener === listener) this.listener = undefined;
    };
  }

  tell<Event extends keyof HostEvents>(event: Event, ...values: Parameters<HostEvents[Event]>): void {
    this.listener?.(event, values);
  }

  log(kind: Parameters<HostEvents['onLog']>[0]['kind'], text: string): void {
    this.tell('onLog', { at: new Date().toISOString(), kind, text });
  }
}
