// One worker, and the calls that it owes an answer to.
import { InputError } from '../../wasm/native.js';
import type { Calls, Reply, Request } from '../../wasm/protocol.js';

/** As much of a Worker as is used, which a solver on the page's own thread can stand in for. */
export interface Channel {
  readonly isOnThisThread?: boolean;
  onmessage: ((event: MessageEvent<Reply>) => void) | null;
  onerror: ((event: ErrorEvent) => void) | null;
  postMessage(request: Request, transfer: Transferable[]): void;
  terminate(): void;
}

export type Spawn = () => Channel;

export class WorkerLink {
  private readonly worker: Channel;
  private waiting: Request[] | null = [];
  private readonly calls = new Map<number, { resolve(value: never): void; reject(error: Error): void }>();
  private tickets = 0;
  isClosed = false;

  constructor(spawn: Spawn, module: WebAssembly.Module, onReply: (reply: Reply) => void, onCrash: () => void) {
    this.worker = spawn();
    this.worker.postMessage({ type: 'init', module }, []);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.close();
      onCrash();
    };
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.type === 'ready') {
        for (const request of this.waiting ?? []) this.worker.postMessage(request, []);
        this.waiting = null;
      }
      if (data.type !== 'answer') return onReply(data);
      const call = this.calls.get(data.ticket);
      this.calls.delete(data.ticket);
      if (data.fault) call?.reject(new InputError(data.fault.message, data.fault.sides, data.fault.point));
      else call?.resolve(data.value as never);
    };
  }

  get isOnThisThread(): boolean {
    return this.worker.isOnThisThread ?? false;
  }

  get isReady(): boolean {
    return this.waiting === null;
  }

  post(request: Request): void {
    if (this.waiting) this.waiting.push(request);
    else this.worker.postMessage(request, request.type === 'recycle' ? [request.values.buffer] : []);
  }

  call<T extends keyof Calls>(name: T, argument: Parameters<Calls[T]>[0]): Promise<ReturnType<Calls[T]>> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) return reject(new Error('the solver is not running'));
      this.calls.set(++this.tickets, { resolve, reject });
      this.post({ type: 'call', ticket: this.tickets, name, argument });
    });
  }

  close(): void {
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    this.isClosed = true;
    for (const call of this.calls.values()) call.reject(new Error('the solver was restarted'));
    this.calls.clear();
  }
}

/** A second worker, started when first needed, for what must not wait behind a long solve. */
export class Helper {
  private link: WorkerLink | null = null;

  constructor(
    private readonly spawn: Spawn,
    private readonly module: WebAssembly.Module,
  ) {}

  readonly call: WorkerLink['call'] = (name, argument) => {
    this.link ??= new WorkerLink(
      this.spawn,
      this.module,
      () => undefined,
      () => (this.link = null),
    );
    return this.link.call(name, argument);
  };
}
