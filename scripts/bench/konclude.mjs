/** Konclude logs an error for each declaration of an annotation property, which would hide the errors that matter. */
export const forKonclude = (functionalSyntax) =>
  functionalSyntax.replace(/^Declaration\(AnnotationProperty\(.*\n/gm, "");
