// Oncocast writes this ahead of the scripts.
declare const SETTINGS: {
  words: Record<string, string>;
  thousands: string;
  decimal: string;
  frames: Record<Kind, Frame>;
};
