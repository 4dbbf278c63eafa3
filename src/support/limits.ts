/** Past one of these, input is refused with a LimitError before the work is done. */
export const LIMITS = {
  /** Depth of nested expressions. */
  nesting: 500,
  /** Terms in one expression, once the blank nodes that RDF lets it share are written out. */
  expressionSize: 1_000_000,
  /** Elements of a chain or lattice of degrees. */
  degrees: 1001,
  /** Roles in one role chain. */
  roleChain: 100,
  /** Atoms in one rule, body and head together. */
  ruleAtoms: 1000,
  /** The number in a cardinality restriction. */
  cardinality: 10_000,
  /** Characters in a file that is read whole. */
  sourceLength: 500_000_000,
  /** Bytes of XML that an .xlsx workbook unpacks to. */
  workbookBytes: 50_000_000,
  /** Characters that the entities of one XML document may add to it. */
  entityExpansion: 200_000_000,
  /** Terms that compiling a terminology may produce. */
  outputTerms: 50_000_000,
  /** Axioms in a reduction by order concepts. */
  orderAxioms: 1_000_000,
  /** Classical rules that one fuzzy rule is written as. */
  compiledRules: 10_000,
  /** Values that the built-ins of rules may add to those of the input, and the characters or digits in one. */
  computedValues: 1_000_000,
  computedValueLength: 10_000,
  /** Parts of a built-in's regular expression once its counts are written out, and steps to match it in one string. */
  patternSize: 100_000,
  patternSteps: 5_000_000,
  /** Elements and data values that one search may create, and facts about them. */
  tableauNodes: 16_000_000,
  tableauFacts: 128_000_000,
  /** Digits in the numerator or the denominator of a fraction that the linear solver computes. */
  fractionDigits: 5000,
  /** Times that one question to the linear solver may split the range of one whole number that has more values than this. */
  wholeSplits: 1000,
  /** Steps that are tried for the tree of one explanation, besides ten for each axiom, and the depth of that tree. */
  derivationSteps: 200_000,
  derivationDepth: 200,
  /** Branches in the SQL that one query is rewritten into. */
  sqlBranches: 10_000,
} as const;
