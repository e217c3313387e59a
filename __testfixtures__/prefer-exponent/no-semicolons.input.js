const a = b
Math.pow(a + 1, 2).toString()
const view = <p title={Math.pow(a, 2)}>Math.pow(a, 2)</p>
