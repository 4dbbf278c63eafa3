// The part of the package that is used. It comes without types.
declare module "jsonld" {
  interface Options {
    readonly base: string;
    documentLoader(url: string): Promise<{ readonly document: unknown; readonly documentUrl: string }>;
    eventHandler(notice: { event: { code: string; details: Readonly<Record<string, unknown>> } }): void;
  }
  const jsonld: { expand(document: unknown, options: Options): Promise<unknown> };
  export default jsonld;
}
