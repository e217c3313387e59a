export const fetchDefault = fetch;
