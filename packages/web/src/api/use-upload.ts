import type { Identity, UploadedFile } from "@arena/server/contract/types";
import type { UseMutationResult } from "@tanstack/react-query";
import { figure } from "../format.ts";
import type { ChosenFile } from "../ui/file-drop.tsx";
import { useAction, useIdentity } from "./hooks.ts";

function base64Of(file: File): Promise<string> {
  return new Promise((done, fail) => {
    const reader = new FileReader();
    reader.onload = () => done(/;base64,(.*)$/.exec(String(reader.result))?.[1] ?? "");
    reader.onerror = () => fail(new Error(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

/** When all are in one folder, their paths start inside it. */
function insideFolder(files: readonly ChosenFile[]): ChosenFile[] {
  const folder = `${files[0]!.path.split("/")[0]}/`;
  const cut = files.every(({ path }) => path.startsWith(folder)) ? folder.length : 0;
  return files.map(({ path, file }) => ({ path: path.slice(cut), file }));
}

function withoutLeftOut(files: readonly ChosenFile[], { paths, folderMarkers }: Identity["leftOut"]): ChosenFile[] {
  const pattern = new RegExp(paths);
  const marked = files.flatMap(({ path }) => {
    const segments = path.split("/");
    const at = segments.findIndex((segment, i) => i > 0 && folderMarkers.includes(segment));
    return at < 0 ? [] : `${segments.slice(0, at).join("/")}/`;
  });
  const folders = [...new Set(marked)];
  return files.filter(({ path }) => !pattern.test(path) && !folders.some((folder) => path.startsWith(folder)));
}

type Send<Output> = (files: UploadedFile[]) => Promise<Output>;
type Upload<Output> = UseMutationResult<Output, Error, ChosenFile[]>;

/** Too much is refused before any of it is read, since a folder dropped by mistake may be huge. */
async function encoded(files: readonly ChosenFile[], maxUpload: number): Promise<UploadedFile[]> {
  const megabytes = files.reduce((sum, { file }) => sum + file.size, 0) / 2 ** 20;
  if (files.length === 0) throw new Error("None of these files can be a part of an agent.");
  if (megabytes > maxUpload)
    throw new Error(`These files hold ${figure(megabytes, 1)} MB, and this server takes at most ${maxUpload} MB.`);
  return Promise.all(files.map(async ({ path, file }) => ({ name: path, base64: await base64Of(file) })));
}

/** Sends chosen files. */
export function useUpload<Output>(send: Send<Output>, then?: (output: Output) => void): Upload<Output> {
  const { maxUpload } = useIdentity()!;
  return useAction(async (files: ChosenFile[]) => send(await encoded(insideFolder(files), maxUpload)), then);
}

/** Sends an agent's files, without those that `arena submit` leaves out too. */
export function useAgentUpload<Output>(send: Send<Output>): Upload<Output> {
  const { maxUpload, leftOut } = useIdentity()!;
  return useAction(async (files: ChosenFile[]) =>
    send(await encoded(withoutLeftOut(insideFolder(files), leftOut), maxUpload)),
  );
}
