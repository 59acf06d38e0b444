/** Offers an address's content, or a blob, as a file to save. */
export function download(name: string, content: string | Blob): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = typeof content === "string" ? content : URL.createObjectURL(content);
  link.click();
  if (typeof content !== "string") setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** With a byte order mark, without which Excel does not read it as UTF-8. */
export function downloadSheet(name: string, csv: string): void {
  download(name, new Blob(["\ufeff", csv], { type: "text/csv" }));
}
