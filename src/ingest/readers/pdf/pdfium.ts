/// <reference types="emscripten" />
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";

/** Room for the largest file and a very heavy page. A worker's heap limit does not count WebAssembly's memory. */
const MAX_MEMORY_BYTES = 1024 * 1024 * 1024;

/**
 * PDFium's raw WebAssembly exports. The package's wrappers are too slow for calls that are made for every character.
 */
export type Direct = Record<Extract<keyof WrappedPdfiumModule, `FPDF${string}`>, (...values: number[]) => number>;

export type Pdfium = WrappedPdfiumModule & { pdfium: EmscriptenModule };

/** Thrown from inside PDFium when it asks for more than its cap. */
export class MemoryCapError extends Error {}

let loading: Promise<Pdfium> | undefined;

async function load(): Promise<Pdfium> {
  const binary = await readFile(createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm"));
  const compiled = await WebAssembly.compile(binary);
  const silent = () => undefined;
  const api = await init({
    print: silent,
    printErr: silent,
    instantiateWasm(imports, receive) {
      const grow = imports.env?.emscripten_resize_heap as (bytes: number) => boolean;
      const capped = (bytes: number) => {
        if (bytes >>> 0 > MAX_MEMORY_BYTES) throw new MemoryCapError();
        return grow(bytes);
      };
      const env = { ...imports.env, emscripten_resize_heap: capped };
      const instance = new WebAssembly.Instance(compiled, { ...imports, env });
      receive(instance);
      return instance.exports;
    },
  });
  api.PDFiumExt_Init();
  return api;
}

/** The thread's one copy of PDFium, from the installed package. */
export const loadPdfium = (): Promise<Pdfium> => (loading ??= load());

/** After a fault inside PDFium its memory cannot be trusted, so the next load starts a new copy. */
export function discardPdfium(): void {
  loading = undefined;
}

/** A page that is open in PDFium. `form` is 0 in a file without fields, and `scratch` is memory for calls to write to. */
export interface LoadedPage {
  api: Pdfium;
  direct: Direct;
  document: number;
  page: number;
  form: number;
  scratch: number;
}

/** The four numbers that the last call wrote to `scratch`. */
export function floatsAt({ api, scratch }: LoadedPage): [number, number, number, number] {
  const { HEAPF32: floats } = api.pdfium;
  const at = scratch / 4;
  return [floats[at] ?? 0, floats[at + 1] ?? 0, floats[at + 2] ?? 0, floats[at + 3] ?? 0];
}

/**
 * Reads a string from a PDFium call that returns the bytes it needs, and writes UTF-16 if the buffer is large enough.
 */
export function stringFrom(api: Pdfium, call: (to: number, room: number) => number): string {
  const room = call(0, 0);
  if (room <= 2) return "";
  const to = api.pdfium.wasmExports.malloc(room);
  call(to, room);
  const text = api.pdfium.UTF16ToString(to);
  api.pdfium.wasmExports.free(to);
  return text;
}
