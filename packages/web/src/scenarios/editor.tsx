import type { Scenario } from "@arena/domain";
import type { StoredScenario } from "@arena/server/contract/types";
import { Play, Save, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation, useNavigate, useParams } from "react-router";
import { call, saveFile } from "../api/client.ts";
import { useAction, useApi } from "../api/hooks.ts";
import { freshName } from "../format.ts";
import { Button, LinkButton } from "../ui/button.tsx";
import { ConfirmButton, SKIP_UNSAVED_GUARD, UnsavedGuard } from "../ui/dialog.tsx";
import { DownloadMenu } from "../ui/download-menu.tsx";
import { Form } from "../ui/form.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Page } from "../ui/page.tsx";
import { Badge, Failure, Notice, Warnings } from "../ui/states.tsx";
import { EditorTabs } from "./editor-tabs.tsx";
import { blankScenario, problemsOf, renameScenario } from "./edits.ts";
import { SCENARIOS, scenarioPath } from "./scenario-list.tsx";
import { hasDraft, useDraft } from "./use-draft.ts";

const BLANK = blankScenario();

const draftKey = ({ id }: StoredScenario): string => `stored.${id}`;

async function saveAsNew(scenario: Scenario, copy: boolean): Promise<StoredScenario> {
  const taken = copy ? (await call("listScenarios")).map(({ name }) => name) : [];
  return call("createScenario", { body: { scenario: renameScenario(scenario, freshName(scenario.name, taken)) } });
}

/**
 * What was imported or generated, and is not stored yet. Without a scenario, the browser's copy from an earlier visit.
 */
interface UnsavedScenario {
  readonly origin: "imported" | "generated";
  readonly scenario?: Scenario;
  readonly warnings?: readonly string[];
}

interface EditorProps {
  readonly stored?: StoredScenario;
  readonly incoming?: UnsavedScenario;
}

export function Editor({ stored, incoming }: EditorProps): ReactNode {
  const navigate = useNavigate();
  const { search } = useLocation();
  const draft = useDraft(
    stored ? draftKey(stored) : (incoming?.origin ?? "new"),
    stored ?? { scenario: BLANK, revision: 0 },
    incoming?.scenario,
  );
  const { scenario, unsaved } = draft;
  const writable = useApi("listScenarioFormats").data?.write ?? [];
  const own = stored && !stored.builtIn ? stored : null;
  const saving = useAction(
    async (copy: boolean) => {
      const problems = problemsOf(scenario);
      if (problems.length > 0) throw new Error(problems.join("\n"));
      const body = { scenario, revision: draft.revision };
      const saved = await (own && !copy ? call("updateScenario", { id: own.id, body }) : saveAsNew(scenario, copy));
      if (saved.id === stored?.id) draft.markSaved(scenario, saved.revision);
      else draft.moveTo(scenario, draftKey(saved), saved);
      return saved;
    },
    (saved) => {
      if (saved.id !== stored?.id)
        navigate(scenarioPath(saved.id) + search, { replace: !stored, state: SKIP_UNSAVED_GUARD });
    },
  );
  const removing = useAction(
    () => call("deleteScenario", { id: own!.id }),
    () => {
      draft.forget();
      navigate(SCENARIOS.to, { state: SKIP_UNSAVED_GUARD });
    },
  );
  const actions = (
    <>
      <Button icon={Undo2} disabled={!draft.undo} onClick={draft.undo ?? undefined}>
        Undo
      </Button>
      {stored && !unsaved && (
        <>
          <DownloadMenu
            label="Export"
            formats={Object.fromEntries(writable.map(({ format, title }) => [format, title]))}
            save={(format) => saveFile("exportScenario", { id: stored.id, query: { format } })}
          />
          {scenario.profiles.length >= 2 && (
            <LinkButton icon={Play} to={`/sessions/new?${new URLSearchParams({ scenario: stored.id })}`}>
              Run a session
            </LinkButton>
          )}
        </>
      )}
      {own && (
        <>
          <ConfirmButton title="Delete this scenario?" verb="Delete" onConfirm={() => removing.mutate()}>
            Runs that used it keep their own copy.
          </ConfirmButton>
          <Button disabled={saving.isPending} onClick={() => saving.mutate(true)}>
            Save a copy
          </Button>
        </>
      )}
      <Button look="primary" type="submit" icon={Save} disabled={own !== null && !unsaved} busy={saving.isPending}>
        {stored?.builtIn ? "Save a copy" : "Save"}
      </Button>
    </>
  );
  const summary = (
    <>
      {stored?.builtIn && <Badge>built in</Badge>}
      {unsaved ? <Badge tone="warn">unsaved changes</Badge> : own && <Badge tone="good">saved</Badge>}
    </>
  );
  return (
    <Form onSubmit={() => saving.mutate(stored?.builtIn === true)}>
      <Page title={scenario.name.trim() || "New scenario"} parent={SCENARIOS} summary={summary} actions={actions}>
        <UnsavedGuard unsaved={unsaved} onDiscard={draft.forget} />
        <Failure error={saving.error ?? removing.error} />
        {draft.recovered && (
          <Notice action={<Button onClick={draft.undo!}>Discard them</Button>}>
            These changes were left unsaved on an earlier visit.
          </Notice>
        )}
        <Warnings warnings={(stored ?? incoming)?.warnings ?? []} />
        <EditorTabs scenario={scenario} onChange={draft.change} />
      </Page>
    </Form>
  );
}

export function useUnsavedScenario(
  origin: UnsavedScenario["origin"],
): [UnsavedScenario | null, (draft: Omit<UnsavedScenario, "origin">) => void] {
  const [incoming, setIncoming] = useState<UnsavedScenario | null>(() => (hasDraft(origin) ? { origin } : null));
  return [incoming, (draft) => setIncoming({ origin, ...draft })];
}

export function NewScenario(): ReactNode {
  return <Editor />;
}

export function StoredScenarioPage(): ReactNode {
  const id = useParams().id!;
  const query = useApi("getScenario", { id }, { fresh: true });
  const loaded = <Loaded query={query}>{(stored) => <Editor key={id} stored={stored} />}</Loaded>;
  if (query.data || !query.error) return loaded;
  return (
    <Page title="This scenario cannot be opened" parent={SCENARIOS}>
      {loaded}
    </Page>
  );
}
