// crispify's own annotation properties in Fuzzy OWL 2. Other programs pass over them.
export const CRISPIFY = "urn:crispify:vocabulary#";

/** Holds the labels that only crispify reads, which would make other programs give up on a `fuzzyLabel`. */
export const ADDITION = `${CRISPIFY}addition`;

/** Marks a class that is there only because OWL cannot write its definition in place. Its value names the constructor. */
export const AUXILIARY = `${CRISPIFY}auxiliary`;

/** On the ontology: questions, `show-` statements and truth constants, in fuzzyDL. */
export const QUESTIONS = `${CRISPIFY}questions`;
