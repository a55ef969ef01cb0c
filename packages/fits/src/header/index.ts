// The header alone, for libraries that keep one and would not load the readers and writers for it.
export type { Card, CardValue } from './card.js';
export { Header, type HeaderInit } from './header.js';
