// The outline of a controller or a model: the pieces of it that can affect routes, namely signatures and the route key.
// A watcher boots the app only when the outline changes. Startup compares the whole file, in case these miss something.

const PIECES = [
  // The class's parents and traits.
  /\b(?:class|trait|enum)\s+\w+[^{;]*\{|(?<=[{};]\s*)\buse\s+[\w\\,\s]+;/,
  // A parameter of a class type, which may be a bound model.
  /\bfunction\s+&?\w+\s*\([^{;]*?\b[A-Z]\w*(?:\|null)?\s+\$[^{;]*/,
  // The route key, and the values that it or an enum may be made of.
  /\bfunction\s+(?:getRouteKeyName|getKeyName)\b[^}]*|\bprimaryKey\b[^;]*|\b(?:const|case)\s[^;:=]*=[^;]*/,
];

const PIECE = new RegExp(PIECES.map(({ source }) => source).join('|'), 'g');

const ATTRIBUTES_AND_CLASS = /^\s*#\[|\b(?:class|trait|enum)\s+\w+/m;

export function outlineOf(php: string): string {
  const code = php.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, '');
  // The imports before the class are left out, since most of them matter only to method bodies.
  const declaration = code.slice(Math.max(0, code.search(ATTRIBUTES_AND_CLASS)));
  return [declaration.split('{', 1)[0], ...(declaration.match(PIECE) ?? [])].join(' ').replace(/\s+/g, ' ');
}
