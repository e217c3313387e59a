const a = b
;((a + 1) ** 2).toString()
const view = <p title={a ** 2}>Math.pow(a, 2)</p>
