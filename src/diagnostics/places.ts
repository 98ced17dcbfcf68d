/** The sentence that ends a message which stands for further places too. Empty if there are none. */
export function morePlaces(count: number): string {
  return count > 0 ? ` The same holds in ${count} more ${count === 1 ? "place" : "places"}.` : "";
}
