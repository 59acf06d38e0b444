import { FileUp, FolderUp } from "lucide-react";
import { type ChangeEvent, type DragEvent, type ReactNode, useRef, useState } from "react";
import { Button } from "./button.tsx";

export interface ChosenFile {
  /** With the folders that it was dropped in, joined by slashes. */
  readonly path: string;
  readonly file: File;
}

const SKIPPED = /(^|\/)(\.[^/]*|node_modules|__pycache__)(\/|$)/;

async function filesOf(entry: FileSystemEntry): Promise<ChosenFile[]> {
  const path = entry.fullPath.slice(1);
  if (SKIPPED.test(path)) return [];
  if (entry.isFile) {
    return [{ path, file: await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: ChosenFile[] = [];
  // A folder's entries come in batches, and an empty one marks the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return files;
    for (const each of batch) files.push(...(await filesOf(each)));
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry ? filesOf(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

interface FileDropProps {
  readonly onFiles: (files: ChosenFile[]) => void;
  readonly folders?: boolean;
  readonly busy?: boolean;
  readonly children: ReactNode;
}

export function FileDrop({ onFiles, folders, busy, children }: FileDropProps): ReactNode {
  const [over, setOver] = useState(false);
  const filePicker = useRef<HTMLInputElement>(null);
  const folderPicker = useRef<HTMLInputElement>(null);
  const emit = (files: ChosenFile[]): void => {
    if (files.length > 0) onFiles(files);
  };
  const pick = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const files = [...(target.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
    emit(files.filter(({ path }) => !SKIPPED.test(path)));
    target.value = "";
  };
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === "dragover");
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the buttons inside do the same by keyboard
    <div
      className={over ? "drop over" : "drop"}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={(event) => {
        hover(event);
        droppedFiles(event.dataTransfer).then(emit);
      }}
    >
      <p>{children}</p>
      <div className="row">
        <Button icon={FileUp} busy={busy} onClick={() => filePicker.current?.click()}>
          Choose files
        </Button>
        {folders && (
          <Button icon={FolderUp} disabled={busy} onClick={() => folderPicker.current?.click()}>
            Choose a folder
          </Button>
        )}
      </div>
      <input ref={filePicker} type="file" multiple hidden onChange={pick} />
      {folders && <input ref={folderPicker} type="file" hidden onChange={pick} {...{ webkitdirectory: "" }} />}
    </div>
  );
}
