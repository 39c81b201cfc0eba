// Starts an Emscripten module from WebAssembly that the bundler has embedded.
import { XzReadableStream } from 'xz-decompress';

export type Factory<T> = (settings: object) => Promise<T>;

/** Embedded files are compressed with xz, which is a fifth smaller than gzip here, then written in base 64. */
export async function unpack(embedded: string): Promise<ArrayBuffer> {
  const text = atob(embedded);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new XzReadableStream(new Blob([bytes]).stream())).arrayBuffer();
}

export async function instantiate<T>(factory: Factory<T>, module: WebAssembly.Module, settings = {}): Promise<T> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object => {
      WebAssembly.instantiate(module, imports).then(done, reject);
      return {};
    };
    factory({ ...settings, instantiateWasm }).then(resolve, reject);
  });
}
