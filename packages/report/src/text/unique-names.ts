/** Hands out each name once: a repeat gets a number. */
export class UniqueNames {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.taken.has(name); copy++) name = `${wanted} (${copy})`;
    this.taken.add(name);
    return name;
  }
}
