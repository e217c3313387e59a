import theme from '#theme';
export default function render() { return theme; }
