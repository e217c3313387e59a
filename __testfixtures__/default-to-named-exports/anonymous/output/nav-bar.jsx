export const NavBar = () => <nav />;
