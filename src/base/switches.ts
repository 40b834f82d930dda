/** Returns the keys whose values are true, in order. For example, `{ '-a': true, '-b': false }` gives `['-a']`. */
export function enabledKeys<Name extends string>(given: Readonly<Partial<Record<Name, boolean | undefined>>>): Name[] {
  return (Object.keys(given) as Name[]).filter((name) => given[name]);
}
