import type { UploadedFile } from "@arena/server/contract/types";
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

/** Files as the API takes them. When all are in one folder, their names start inside it. */
function encodeFiles(files: readonly ChosenFile[]): Promise<UploadedFile[]> {
  const folder = `${files[0]!.path.split("/")[0]}/`;
  const cut = files.every(({ path }) => path.startsWith(folder)) ? folder.length : 0;
  return Promise.all(files.map(async ({ path, file }) => ({ name: path.slice(cut), base64: await base64Of(file) })));
}

/** Sends chosen files. Too much is refused before any of it is read, since a folder dropped by mistake may be huge. */
export function useUpload<Output>(
  send: (files: UploadedFile[]) => Promise<Output>,
  then?: (output: Output) => void,
): UseMutationResult<Output, Error, ChosenFile[]> {
  const { maxUpload } = useIdentity()!;
  return useAction(async (files: ChosenFile[]) => {
    const megabytes = files.reduce((sum, { file }) => sum + file.size, 0) / 2 ** 20;
    if (megabytes > maxUpload)
      throw new Error(`These files hold ${figure(megabytes, 1)} MB, and this server takes at most ${maxUpload} MB.`);
    return send(await encodeFiles(files));
  }, then);
}
