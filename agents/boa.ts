import { selectableBoaAgent } from "negotiation-arena/client";

export default selectableBoaAgent();
