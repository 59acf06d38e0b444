/** The file that makes a folder a run. The sandbox hides such folders from agents, and uploads leave them out. */
export const RUN_FILE = "run.sqlite";
