// Numbers and lists as people read them.

const formatter = (options) => new Intl.NumberFormat("en-US", options).format;
const whole = formatter({ maximumFractionDigits: 0 });
const twoDigits = formatter({ maximumSignificantDigits: 2 });
const threeDigits = formatter({ maximumSignificantDigits: 3 });
const fourDigits = formatter({ maximumSignificantDigits: 4 });
const inWords = formatter({
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 3,
});
const compact = formatter({ notation: "compact", maximumSignificantDigits: 5 });

/** JSON has no infinity, so null stands for it. */
export const orInfinity = (value) => value ?? Infinity;

/** "1,081,229" or "12.35". */
export function amount(value) {
  if (!Number.isFinite(value)) return "unbounded";
  const size = Math.abs(value);
  if (size > 0 && size < 1e-4) return value.toExponential(1);
  return (size >= 1000 ? whole : fourDigits)(value + 0).replace("-", "−");
}

/** As amount(), but rounded down, so that a lower bound stays one. */
export function amountAtLeast(value) {
  const scale =
    value >= 1000 || !(value > 0)
      ? 1
      : 10 ** ((value < 1e-4 ? 1 : 3) - Math.floor(Math.log10(value)));
  return amount(Math.floor(value * scale) / scale);
}

/** Whether a part is too small to matter to any reader. */
export function negligible(part, all) {
  return part <= 1e-8 * all;
}

export function amountWithin(part, all) {
  return part > 0 && negligible(part, all) ? "≈ 0" : amount(part);
}

/** "45.2 million", for sentences. */
export function roughly(value) {
  return Number.isFinite(value) && Math.abs(value) >= 1e6
    ? inWords(value).replace(" ", "\u00a0")
    : amount(value);
}

/** "45.2M", for axes. */
export function brief(value) {
  return compact(value);
}

export function percent(share) {
  const size = Math.abs(share) * 100;
  if (size > 0 && size < 0.001) return "under 0.001%";
  if (size > 99.9 && size < 100) return "over 99.9%";
  return `${(size < 1 ? twoDigits : size < 1000 ? threeDigits : whole)(size)}%`;
}

/** A share that is "100%" only if nothing is missing. */
export function shareOf(part, all) {
  return percent(negligible(all - part, all) ? 1 : part / all);
}

/** "12.35 km", or the bare number if the unit is not known. */
export function distance(value, unit) {
  return unit ? `${amount(value)}\u00a0${unit}` : amount(value);
}

/** "+12.5%", or nothing where there is no sensible ratio. */
export function change(value, base) {
  const share = value / base - 1;
  if (!Number.isFinite(share) || Math.abs(share) < 1e-5) return "";
  const size = Math.abs(share) * 100;
  return (
    (share > 0 ? "+" : "−") + (size >= 1 && size < 100 ? `${size.toFixed(1)}%` : percent(share))
  );
}

export function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b and c"; with semicolons if the names have commas of their own. */
export function listed(names, most = 6) {
  const items =
    names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  if (items.length < 2) return items.join("");
  const separator = names.some((name) => name.includes(",")) ? "; " : ", ";
  return `${items.slice(0, -1).join(separator)} and ${items[items.length - 1]}`;
}

export function shortened(text, most) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** "1,200 (+20%)". */
export function withChange(cost, base) {
  const difference = change(cost, base);
  return difference ? `${amount(cost)} (${difference})` : amount(cost);
}

export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

const optionNames = {
  "failure-prob": "failure probability",
  facilities: "number of sites",
  levels: "number of levels",
  "max-facilities": "most sites",
  "min-facilities": "fewest sites",
  rate: "transport rate",
};

/** "failure probability", from the name of an option or of a column. */
export function optionName(name) {
  return optionNames[name.replaceAll("_", "-")] ?? name.replace(/[-_]/g, " ");
}

export function duration(seconds) {
  return `${seconds < 0.01 ? "under 0.01" : twoDigits(seconds)} s`;
}

/** "1,080,000": three digits are all that an approximation deserves. */
export function roundly(value) {
  return threeDigits(value);
}

/** "+0.67". */
export function signed(value) {
  const size = Math.abs(value).toFixed(Math.abs(value) < 0.1 ? 3 : 2);
  return Number(size) === 0 ? "0" : (value < 0 ? "−" : "+") + size;
}
