// The bundler gives an imported example as its text.
declare module "*.fdl" {
  const text: string;
  export default text;
}
declare module "*.csv" {
  const text: string;
  export default text;
}
declare module "*.ttl" {
  const text: string;
  export default text;
}
