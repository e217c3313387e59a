import { theme } from '#theme';
export function render() { return theme; }
