export default () => <svg />;
