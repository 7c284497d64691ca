// Vitest has no public way to ask this. If its insides change, no mock is seen, and a test fails.

export interface Mock {
  /** As `vi.mock` was given it. */
  raw: string;
  /** The file that it resolved to. */
  id: string;
}

interface Mocker {
  getMockerRegistry?(): { keys(): Iterable<string>; get(url: string): Mock | undefined };
}

/** The modules that the running Vitest file has mocked. None outside Vitest. */
export function activeMocks(): Mock[] {
  const registry = (
    Reflect.get(globalThis, "__vitest_mocker__") as Mocker | undefined
  )?.getMockerRegistry?.();
  return [...(registry?.keys() ?? [])].flatMap((url) => registry?.get(url) ?? []);
}
