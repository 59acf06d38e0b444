import type { SessionRequest } from "@arena/server/contract/types";
import { Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useNavigate } from "react-router";
import { call } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { Button } from "../ui/button.tsx";
import { NumberField, TextArea } from "../ui/fields.tsx";
import { Failure } from "../ui/states.tsx";
import { studyPath } from "./study-list.tsx";

/** What the form for a session needs in order to make a study instead: further fields, and what sending it does. */
export function useStudyStart({ name = "Study", ...session }: SessionRequest): {
  fields: ReactNode;
  submit: () => void;
} {
  const navigate = useNavigate();
  const [count, setCount] = useState(20);
  const [codes, setCodes] = useState("");
  const listedCodes = codes.split("\n").flatMap((line) => line.trim() || []);
  const participants = listedCodes.length > 0 ? listedCodes : count;
  const making = useAction(
    () => call("createStudy", { body: { name, session, participants } }),
    ({ study, sheet, warnings }) => navigate(studyPath(study.id), { state: { sheet, warnings } }),
  );
  const fields = (
    <>
      <NumberField
        label="Participants"
        {...{ min: 1, max: 5000, step: 1, disabled: listedCodes.length > 0 }}
        value={listedCodes.length || count}
        onChange={setCount}
      />
      <TextArea
        label="Their codes"
        hint="One on each line. Without any, they are P001, P002 and so on."
        value={codes}
        onChange={setCodes}
      />
      <Failure error={making.error} />
      <Button look="primary large" type="submit" icon={Link2} busy={making.isPending}>
        Make the links
      </Button>
    </>
  );
  return { fields, submit: () => making.mutate() };
}
