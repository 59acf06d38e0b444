import { fieldOf } from "../data.ts";
import type { Format } from "../format.ts";
import { fileStem } from "../writer.ts";
import { readNativeScenario } from "./read.ts";
import { nativeJson, nativeYaml } from "./write.ts";

export const native: Format = {
  name: "native",
  title: "native",
  patterns: [[/\bissues["']? *:/i, "domain"]],
  roleOf(value) {
    const has = (field: string): boolean => fieldOf(value, field) !== undefined;
    return has("issues") && (has("profiles") || has("version")) ? "domain" : null;
  },
  readScenario: readNativeScenario,
  writers: [
    {
      name: "native",
      apiName: "yaml",
      title: "Arena YAML",
      mediaType: "application/yaml",
      write: (scenario) => [{ name: `${fileStem(scenario.name)}.yaml`, text: nativeYaml(scenario) }],
    },
    {
      name: "native-json",
      apiName: "json",
      title: "Arena JSON",
      mediaType: "application/json",
      write: (scenario) => [{ name: `${fileStem(scenario.name)}.json`, text: nativeJson(scenario) }],
    },
  ],
};
