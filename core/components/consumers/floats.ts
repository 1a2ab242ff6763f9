/** As a double, the float 0.1 is 0.10000000149011612. */
export function shortestFloat(value: number): number {
  return (
    [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits))).find((it) => Math.fround(it) === value) ?? value
  );
}
