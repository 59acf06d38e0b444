// Small agents as their authors would write them for each framework.
import { join } from "node:path";
import { corpus } from "../support/needs.ts";

/** Accepts any offer. It first prints what it can find of scenarios, and writes to its working directory. */
export const GENIUS_PARTY = `package group17;
import genius.core.actions.*;
import genius.core.parties.AbstractNegotiationParty;
import java.io.File;
import java.util.List;

public class Agent17 extends AbstractNegotiationParty {
    public Action chooseAction(List<Class<? extends Action>> allowed) {
        try {
            boolean inJar = getClass().getResource("/genius/templates/partydomain/party1_utility.xml") != null;
            int files = 0;
            for (String path : System.getenv().getOrDefault("LOOK_FOR", "").split(" ")) files += new File(path).length() > 0 ? 1 : 0;
            System.out.println("in the jar " + inJar + ", files " + files + ", wrote " + new File("notes").createNewFile());
            if (getLastReceivedAction() instanceof Offer) return new Accept(getPartyId(), ((Offer) getLastReceivedAction()).getBid());
            return new Offer(getPartyId(), utilitySpace.getMaxUtilityBid());
        } catch (Exception error) {
            throw new IllegalStateException(error);
        }
    }

    public String getDescription() {
        return "Accepts";
    }
}`;

export const GENIUSWEB_PARTY = `from geniusweb.actions.EndNegotiation import EndNegotiation
from geniusweb.inform.Settings import Settings
from geniusweb.inform.YourTurn import YourTurn
from geniusweb.party.Capabilities import Capabilities
from geniusweb.party.DefaultParty import DefaultParty


class Quitter(DefaultParty):
    def notifyChange(self, info):
        if isinstance(info, Settings):
            self.me = info.getID()
        elif isinstance(info, YourTurn):
            self.getConnection().send(EndNegotiation(self.me))

    def getCapabilities(self):
        return Capabilities({"SAOP"}, {"geniusweb.profile.utilityspace.LinearAdditive"})

    def getDescription(self):
        return "Walks away"
`;

export const NEGMAS_NEGOTIATOR = `from negmas.sao import ResponseType, SAONegotiator


class Yielder(SAONegotiator):
    def respond(self, state, source=None):
        return ResponseType.ACCEPT_OFFER

    def propose(self, state, dest=None):
        return self.ufun.best()
`;

/** A tournament file on Genius's party domain. A party is a class path, or a whole element. */
export function geniusTournament(parties: string[]) {
  const profile = (n) => `<item url="file:${join(corpus, `genius/etc/templates/partydomain/party${n}_utility.xml`)}"/>`;
  return `<tournament>
  <deadline><value>5</value><type>ROUND</type></deadline>
  <protocolItem classPath="genius.core.protocol.StackedAlternatingOffersProtocol"/>
  <partyRepItems>${parties.map((party) => (party.startsWith("<") ? party : `<party classPath="${party}"/>`)).join("")}</partyRepItems>
  <partyProfileItems>${profile(1)}${profile(2)}</partyProfileItems>
</tournament>`;
}
