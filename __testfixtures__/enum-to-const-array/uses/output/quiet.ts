import './loud';
export const volume = 'low';
