export default () => <nav />;
