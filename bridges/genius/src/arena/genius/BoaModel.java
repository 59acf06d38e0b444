package arena.genius;

import genius.core.boaframework.BOAagentBilateral;
import genius.core.boaframework.BoaParty;
import genius.core.boaframework.NoModel;
import genius.core.boaframework.OpponentModel;
import genius.core.parties.NegotiationParty;

/** Finds a BOA party's opponent model. No other Genius party has a standard place for one. */
final class BoaModel {
    private BoaModel() {}

    static boolean mayHaveOne(NegotiationParty party) {
        return party instanceof BoaParty || party instanceof BOAagentBilateral;
    }

    /** Null when it has none. Most parties set theirs up in init. */
    static OpponentModel of(NegotiationParty party) {
        OpponentModel model = null;
        if (party instanceof BoaParty boa) model = boa.getOpponentModel();
        else if (party instanceof BOAagentBilateral legacy) model = legacy.getOpponentModel();
        return model instanceof NoModel ? null : model;
    }
}
