import { Bot, Hand, type LucideIcon, Play, Shapes, Trophy } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { call } from "../api/client.ts";
import { useAction, useIdentity } from "../api/hooks.ts";
import { PublishedCompetitions } from "../competition/competition-list.tsx";
import { CompetitorHome } from "../competition/competitor-home.tsx";
import { RunList, runPath, WATCH } from "../runs/run-list.tsx";
import type { AgentChoice } from "../setup/agent-choice.tsx";
import { Button, LinkButton } from "../ui/button.tsx";
import { Failure } from "../ui/states.tsx";
import { Illustration } from "./illustration.tsx";
import { SignIn } from "./sign-in.tsx";

/** Two BOA parties that learn what the other likes, and so approach each other along the frontier. */
const learner = (name: string, e: number): AgentChoice => ({
  agent: "boa",
  name,
  params: { model: "frequency", "offering.e": e },
});
const DEMO = {
  name: "Demo: a job offer",
  scenario: "job-offer",
  agents: [learner("Patient", 0.5), learner("Eager", 0.9)],
  rounds: 60,
};

const SHORTCUTS: [to: string, icon: LucideIcon, title: string, text: string][] = [
  ["/tournaments/new", Trophy, "Run a tournament", "Rank agents over many scenarios, with intervals."],
  ["/play", Hand, "Play yourself", "Take a seat against an agent, or invite a colleague."],
  ["/scenarios/new", Shapes, "Design a scenario", "Set issues and preferences, and watch the frontier move."],
  ["/agents/boa", Bot, "Build an agent", "Combine BOA components, with no code to write."],
];

function Hero({ children }: { readonly children?: ReactNode }): ReactNode {
  return (
    <section className="hero">
      <title>Negotiation Arena</title>
      <div className="stack">
        <h1>Where negotiating agents meet</h1>
        <p>
          Follow every offer through the outcome space, see how near the agreement comes to the best one possible, and
          find out which strategy really is ahead.
        </p>
        {children}
      </div>
      <Illustration />
    </section>
  );
}

function OrganiserHome(): ReactNode {
  const navigate = useNavigate();
  const demo = useAction(
    () => call("startSession", { body: DEMO }),
    ({ run }) => navigate(runPath(run.id), { state: WATCH }),
  );
  return (
    <>
      <Hero>
        <div className="row">
          <Button look="primary large" icon={Play} busy={demo.isPending} onClick={() => demo.mutate()}>
            Watch a demo session
          </Button>
          <LinkButton look="large" to="/sessions/new">
            Set up your own
          </LinkButton>
        </div>
        <Failure error={demo.error} />
      </Hero>
      <div className="tiles">
        {SHORTCUTS.map(([to, Icon, title, text]) => (
          <Link key={to} className="card tile" to={to}>
            <Icon />
            <h2>{title}</h2>
            <p className="muted small">{text}</p>
          </Link>
        ))}
      </div>
      <RunList route="listRuns" title="Latest runs" size={6} empty="Sessions and tournaments will be listed here." />
    </>
  );
}

export function Home(): ReactNode {
  const identity = useIdentity();
  if (identity) return identity.role === "organiser" ? <OrganiserHome /> : <CompetitorHome />;
  return (
    <>
      <Hero />
      <div className="columns with-aside">
        <div className="stack">
          <PublishedCompetitions />
          <RunList route="listPublished" title="Published results" empty="The organiser has not published any run." />
        </div>
        <SignIn />
      </div>
    </>
  );
}
