/** The parts of an exported file. Each starts with its title as a comment. */
export const SECTIONS = [
  "Shapes and modifiers",
  "Roles and features",
  "Concepts",
  "Facts",
  "Mappings",
  "Annotations",
  "Questions",
] as const;

export type Section = (typeof SECTIONS)[number];

export const headingOf = (section: Section): string => `# ${section}`;
