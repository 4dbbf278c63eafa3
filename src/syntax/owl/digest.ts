const mix = (lane: number, other: number): number => {
  const product = Math.imul(lane ^ (lane >>> 15) ^ other, 0x85ebca6b);
  return product ^ (product >>> 13);
};

/** A 128-bit hash in letters and digits, against accidental clashes. Web Crypto has no synchronous one. */
export function digest(text: string): string {
  let [a, b, c, d] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x452821e6];
  // The idle rounds at the end let the last characters reach every lane.
  for (let i = 0; i < text.length + 4; i++) {
    a = mix(a, d + (i < text.length ? text.charCodeAt(i) + 1 : 0));
    b = mix(b, a);
    c = mix(c, b);
    d = mix(d, c);
  }
  return [a, b, c, d].map((lane) => (lane >>> 0).toString(36).padStart(7, "0")).join("");
}
