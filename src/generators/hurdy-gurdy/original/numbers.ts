/** hurdy-gurdy parses each number of a spec and prints it again, as the JVM does. */
import { decimalText, Numeral, scalarText, type Value } from "../../../syntax/tree.ts";

export function isWhole(numeral: Numeral): boolean {
  return /^-?\d+$/.test(decimalText(numeral));
}

/** The text of a scalar. A number with a point or an exponent goes through a double: `1.50` gives `1.5`. */
export function reprinted(value: Value | undefined): string | undefined {
  if (!(value instanceof Numeral)) return scalarText(value);
  const number = Number(decimalText(value));
  if (isWhole(value) || !Number.isFinite(number)) return decimalText(value);
  const size = Math.abs(number);
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(number));
  const [digits = "", exponent] = number.toExponential().split("e");
  return `${withPoint(digits)}E${Number(exponent)}`;
}

/** The text of a value of `type: number`, which goes on to be a `BigDecimal`: `1e-4` gives `0.00010`. */
export function reprintedDecimal(value: Numeral): string {
  const text = reprinted(value) ?? "";
  const [, sign = "", digits = "", power] = /^(-?)([\d.]+)E(-?\d+)$/.exec(text) ?? [];
  if (power === undefined) return text;
  const exponent = Number(power);
  const bare = digits.replace(".", "");
  if (exponent < -6) return text;
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${bare}`;
  if (exponent >= bare.length) return `${sign}${digits}E+${exponent}`;
  return `${sign}${bare.slice(0, exponent + 1)}.${bare.slice(exponent + 1)}`.replace(/\.$/, "");
}

function withPoint(digits: string): string {
  return digits.includes(".") ? digits : `${digits}.0`;
}
