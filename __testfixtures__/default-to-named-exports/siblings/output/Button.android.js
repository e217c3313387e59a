function AndroidButton() {}
export { AndroidButton as Button };
