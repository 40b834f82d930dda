/** The names whose values are true, in their order. */
export function switchedOn<Name extends string>(given: Readonly<Partial<Record<Name, boolean | undefined>>>): Name[] {
  return (Object.keys(given) as Name[]).filter((name) => given[name]);
}
