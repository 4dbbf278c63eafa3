// Ontologies whose mappings need no tables, with their answers. Some follow Mailis and Turhan (2014).

export interface Case {
  readonly text: string;
  /** Each answer is its values and then its degree. */
  readonly answers?: Readonly<Record<string, readonly string[]>>;
  readonly consistent?: false;
  readonly needsLoading?: true;
}

export const CASES: Readonly<Record<string, Case>> = {
  "servers in tables": {
    text: `(define-fuzzy-logic goedel)
      (implies Server (some hasCPU *top*)) (implies (some (inv hasCPU) *top*) CPU) (inverse-functional hasCPU)
      (mapping (instance ?id Server) "select 'server1' as id")
      (mapping (related ?server ?cpu hasCPU) "select column1 as server, column2 as cpu from (values ('server1', 'cpu1'), ('server1', 'cpu2')) as t")
      (mapping (instance ?cpu OverUtilized ?level) "select column1 as cpu, column2 as level from (values ('cpu1', 0.6), ('cpu2', 0.8)) as t")`,
    answers: {
      "q(?x) <- CPU(?x)": ["cpu1 1", "cpu2 1"],
      "q(?x, ?y) <- hasCPU(?x, ?y), OverUtilized(?y)": ["server1 cpu1 0.6", "server1 cpu2 0.8"],
      "q(?x) <- hasCPU(?x, ?y), OverUtilized(?y)": ["server1 0.8"],
      "q(?y) <- hasCPU(?x, ?y) >= 1, OverUtilized(?y) >= 0.7": ["cpu2 1"],
    },
  },
  "merged atoms count twice": {
    text: `(define-fuzzy-logic lukasiewicz)
      (implies A1 A2) (implies A3 A4)
      (mapping (instance ?column1 A1 ?column2) "values ('a', 0.8)")
      (mapping (instance ?column1 A3 ?column2) "values ('a', 0.9)")`,
    answers: {
      "q(?x) <- A1(?x), A2(?x), A3(?x), A4(?x)": ["a 0.4"],
      "q(?x) <- A1(?x) as p, A2(?x) as q, A3(?x) as r, A4(?x) as s score p * q * r * s": ["a 0.5184"],
      "q(?x) <- A1(?x) as p, A2(?x) as q, A3(?x) as r, A4(?x) as s score 0.2 * p + 0.1 * q + 0.4 * r + 0.3 * s": [
        "a 0.87",
      ],
    },
  },
  "graded inclusions and an unnamed witness": {
    text: `(define-fuzzy-logic lukasiewicz)
      (implies Server (some hasPart *top*) 0.9) (implies (some (inv hasPart) *top*) Part 0.9) (implies-role hasCPU hasPart 0.8)
      (mapping (instance ?column1 Server ?column2) "values ('s', 0.9)")
      (mapping (related ?column1 ?column2 hasCPU) "values ('t', 'c')")`,
    answers: {
      "q(?x) <- hasPart(?x, ?y), Part(?y)": ["s 0.5", "t 0.5"],
      "q(?x, ?z) <- hasPart(?x, ?y), hasPart(?z, ?y)": ["s s 0.6", "t t 0.6"],
    },
  },
  "nulls duplicates and sums that are exactly zero": {
    text: `(define-fuzzy-logic lukasiewicz)
      (mapping (instance ?column1 A ?column2) "values ('a', 0.1), ('a', 0.7), ('b', 0.1), (null, 1), ('c', null)")
      (mapping (instance ?column1 B ?column2) "values ('a', 0.9), ('b', 0.2), ('c', 1)")
      (instance b C) (instance d A 0.55) (instance d B 0.45) (instance e B 0.3)`,
    answers: {
      "q(?x) <- A(?x)": ["a 0.7", "b 0.1", "d 0.55"],
      "q(?x) <- A(?x), B(?x)": ["a 0.6"],
      "q(?x) <- A(?x) as p, B(?x) as q score (p + q) / 2": ["a 0.8", "b 0.15", "c 0.5", "d 0.5", "e 0.15"],
    },
  },
  "opposites may share a degree": {
    text: `(define-fuzzy-logic lukasiewicz)
      (implies OverUtilized (not UnderUtilized))
      (mapping (instance ?column1 OverUtilized ?column2) "values ('cpu1', 0.6)")
      (mapping (instance ?column1 UnderUtilized ?column2) "values ('cpu1', 0.4)")`,
  },
  "but not under goedel negation": {
    text: `(define-fuzzy-logic goedel)
      (implies OverUtilized (not UnderUtilized))
      (mapping (instance ?column1 OverUtilized ?column2) "values ('cpu1', 0.6)")
      (mapping (instance ?column1 UnderUtilized ?column2) "values ('cpu1', 0.4)")`,
    consistent: false,
  },
  "a clash at an unnamed element": {
    text: `(define-fuzzy-logic lukasiewicz)
      (implies A (some r *top*)) (implies (some (inv r) *top*) B) (implies (some (inv r) *top*) (not B))
      (mapping (instance ?column1 A ?column2) "values ('a', 0.55)")`,
    consistent: false,
  },
  "a cpu in two servers": {
    text: `(define-fuzzy-logic goedel)
      (inverse-functional hasCPU)
      (mapping (related ?column1 ?column2 hasCPU ?column3) "values ('s', 'c', 0.1), ('t', 'c', 1)")`,
    consistent: false,
  },
  "functionality raises a degree": {
    text: `(define-fuzzy-logic lukasiewicz)
      (implies Server (some hasCPU *top*)) (functional hasCPU)
      (mapping (instance ?column1 Server) "values ('s')")
      (mapping (related ?column1 ?column2 hasCPU ?column3) "values ('s', 'c', 0.3)")`,
    answers: {
      "q(?x, ?y) <- hasCPU(?x, ?y)": ["s c 1"],
    },
    needsLoading: true,
  },
};
