import { expect, test } from "vitest";
import { nameOfIri } from "../../src/fuzzy/names.js";
import { signatureOf } from "../../src/fuzzy/signature.js";
import { readTexts } from "../syntax/read-helpers.js";

test("a signature lists the names of axioms, declarations and questions in order of first use", async () => {
  const ontology = await readTexts(`(use-iris) (declare concept Z)
    (instance a (and (some *universal* (one-of b _:x)) (0.5 (implies Y (>= f 1))) *top*))
    (compare < (related c a (inv r)) (instance a (sigma-count s X {d} ((0 0) (1 1)))))
    (implies-role (chain t u) r) (has-key Z v g) (declare data-property g)
    (min-related? e a w) (min-subs? W Z)`);
  const { classes, roles, dataProperties, individuals } = signatureOf(ontology);
  const names = [classes, roles, dataProperties, individuals].map((iris) => [...iris].map(nameOfIri).join(""));
  expect(names).toEqual(["ZYXW", "rstuvw", "fg", "abcde"]);
});
