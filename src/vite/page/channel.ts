/** Vite's socket, as `import.meta.hot` gives it to a page. */
export interface ServerChannel {
  on(event: string, listener: (data: never) => void): void;
  send(event: string, data?: unknown): void;
}

/** An error, as the page sends it to the server to have its places looked up. */
export interface ErrorReport {
  /** Comes back with the answer. */
  id: number;
  message: string;
  stack: string;
  /** The addresses of the module versions whose text is no longer that of their file. */
  oldVersions: string[];
}
