// The one table of Genius's classes. That of BOA components is in genius-boa.ts.

/** Classes whose strategy a built-in agent shares. An agent's first class is its name in Genius's logs. */
const GENIUS_AGENTS: ReadonlyMap<string, string> = new Map([
  ["agents.TimeDependentAgentBoulware", "boulware"],
  ["agents.TimeDependentAgentConceder", "conceder"],
  ["agents.TimeDependentAgentLinear", "linear"],
  ["agents.TimeDependentAgentHardliner", "hardliner"],
  ["agents.SimpleAgent", "simple"],
  ["negotiator.parties.BoulwareNegotiationParty", "boulware-party"],
  ["negotiator.parties.ConcederNegotiationParty", "conceder-party"],
  ["parties.simplemediator.HillClimber", "hill-climber"],
  ["parties.simplemediator.FeedbackParty", "hill-climber"],
  ["negotiator.parties.FeedbackHillClimber", "hill-climber"],
  ["parties.simplemediator.RandomFlippingMediator", "flipping-mediator"],
  ["parties.simplemediator.FixedOrderFlippingMediator", "fixed-flipping-mediator"],
]);

/** Built-in agents that are of the same sort but play differently. They are suggested, never substituted. */
export const SIMILAR_AGENTS: ReadonlyMap<string, string> = new Map([
  ["Annealer", "annealer"],
  ["FeedbackMediator", "feedback-mediator"],
  ["RandomAmopParty", "multiparty-example"],
  ["RandomAmopPartyMajority", "multiparty-example"],
  ["RandomParty", "random"],
  ["RandomParty2", "random"],
  ["RandomCounterOfferNegotiationParty", "multiparty-example"],
]);

/** By simple name, since the package changed in Genius 9. */
export const GENIUS_PROTOCOLS: ReadonlyMap<string, string> = new Map([
  ["StackedAlternatingOffersProtocol", "saop"],
  ["AlternatingMultipleOffersProtocol", "amop"],
  ["AlternatingMajorityConsensusProtocol", "majority"],
  ["SimpleMediatorBasedProtocol", "mediator"],
  ["MediatorFeedbackBasedProtocol", "feedback"],
]);

/** A class path with dots throughout, also where it was the path of a .class file. */
export function dotted(classPath: string): string {
  return classPath.replace(/\.class$/, "").replace(/[\\/]/g, ".");
}

/** The name without its package or outer class, as Genius's logs print it. */
export function simpleName(classPath: string): string {
  return dotted(classPath).split(/[.$]/).at(-1)!;
}

/** The package must match too: somebody's own HillClimber is not Genius's. */
export function counterpartOf(classPath: string): string | undefined {
  const name = dotted(classPath).replace(/^genius\.core\./, "negotiator.");
  if (!classPath.endsWith(".class")) return GENIUS_AGENTS.get(name);
  return [...GENIUS_AGENTS].find(([known]) => `.${name}`.endsWith(`.${known}`))?.[1];
}

export function geniusClassOf(builtIn: string): string | undefined {
  return [...GENIUS_AGENTS].find(([, agent]) => agent === builtIn)?.[0];
}
