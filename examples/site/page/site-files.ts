/** The site's top folder. This script is one folder down from it. */
export const TOP = new URL(/* @vite-ignore */ '../', import.meta.url);

/** Each asset of the examples, with the assets that it names. */
export type AssetList = Record<string, string[]>;

const fetched = new Map<string, Promise<Blob>>();

async function download(path: string): Promise<Blob> {
  const response = await fetch(new URL(path, TOP)).catch(() => null);
  if (response?.ok) return response.blob();
  fetched.delete(path);
  throw new Error(`The site's file ${path} could not be loaded. Check the connection, and try again.`);
}

/** A file of the site. It is fetched once for the whole page. */
export function siteFile(path: string): Promise<Blob> {
  if (!fetched.has(path)) fetched.set(path, download(path));
  return fetched.get(path)!;
}

export async function siteText(path: string): Promise<string> {
  return (await siteFile(path)).text();
}

export async function siteData<T>(path: string): Promise<T> {
  return JSON.parse(await siteText(`data/${path}`)) as T;
}
