const text = '/* */' + `/**/ ${a}` + /[/**/]/.source;
const sum = a+ +b;
const view = (
  <p>
    /* */
    <b />
  </p>
);
function value() {
  return
  1;
}
