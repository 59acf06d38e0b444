import { InputError, RunError } from "@arena/text/errors";
import { ISOLATION_SETTINGS } from "../../settings/isolation.ts";
import { resolve } from "../../settings/setting.ts";
import { openHost } from "../host.ts";
import type { ClassList } from "./bridge.ts";
import { findInstallations } from "./installations.ts";
import { FRAMEWORK_NAMES, type Framework } from "./names.ts";

export type FrameworkStatus = { readonly framework: Framework } & (ClassList | { readonly problem: string });

/** Each framework's version and classes on this machine, or why it cannot be used. */
export async function surveyFrameworks(frameworks: readonly Framework[] = FRAMEWORK_NAMES): Promise<FrameworkStatus[]> {
  if (frameworks.length === 0) return [];
  const host = await openHost({ isolation: resolve(ISOLATION_SETTINGS, {}), secrets: [], warn() {} });
  const statusOf = async (framework: Framework): Promise<FrameworkStatus> => {
    try {
      return { framework, ...(await host.listClasses(framework)) };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      return { framework, problem: error.message };
    }
  };
  return Promise.all(frameworks.map(statusOf)).finally(() => host.close());
}

/** The frameworks for which an installation is named. */
export function namedFrameworks(): Framework[] {
  const { genius, python } = findInstallations();
  return FRAMEWORK_NAMES.filter((framework) => (framework === "genius" ? genius : python) !== undefined);
}
