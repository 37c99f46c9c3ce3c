/** Files by their path within what was dropped or chosen. */
export type Folder = Map<string, File>;

async function collect(entry: FileSystemEntry, into: Folder): Promise<void> {
  if (entry.isFile)
    return void into.set(
      entry.fullPath.slice(1),
      await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    );
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, into);
  }
}

/** Takes a folder by drop, or through a file picker that it adds to `element`. Nothing leaves the browser. */
export function acceptFolders(element: HTMLElement, accept: (folder: Folder) => void): void {
  const picker = Object.assign(document.createElement('input'), {
    type: 'file',
    webkitdirectory: true,
    ariaLabel: 'Choose a map folder',
  });
  picker.style.cssText = 'position:absolute;top:10px;right:10px;color:white;width:210px';
  picker.onchange = () => accept(new Map(Array.from(picker.files ?? [], (file) => [file.webkitRelativePath, file])));
  element.append(picker);
  element.ondragover = (e) => e.preventDefault();
  element.ondrop = async (e) => {
    e.preventDefault();
    const folder: Folder = new Map();
    for (const entry of Array.from(e.dataTransfer?.items ?? [], (item) => item.webkitGetAsEntry()))
      if (entry) await collect(entry, folder);
    accept(folder);
  };
}

export async function isMap(path: string, file: File): Promise<boolean> {
  return (
    /\.(tmx|tmj|ldtk)$/i.test(path) ||
    (/\.json$/i.test(path) && /"orientation"[^]*"tilesets"|"tilesets"[^]*"orientation"/.test(await file.text()))
  );
}
