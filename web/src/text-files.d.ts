// The bundler gives these files as their text.

declare module "*.mmd" {
  const text: string;
  export default text;
}

declare module "*.dot" {
  const text: string;
  export default text;
}

declare module "*.tex" {
  const text: string;
  export default text;
}

declare module "*.md" {
  const text: string;
  export default text;
}

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "*.jff" {
  const text: string;
  export default text;
}

declare module "*.regex" {
  const text: string;
  export default text;
}
