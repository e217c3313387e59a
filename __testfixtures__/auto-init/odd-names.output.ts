interface Odd {
    "hit-points": string;
    "it's": string;
    "a\nb": string;
    "${x}`\\": string;
    __proto__: string;
    class: string;
    1: string;
    "01": string;
}

/**
 * Every key.
 * @autoInit
 */
export let odd: Odd = {
    "hit-points": "hit-points",
    "it's": "it's",
    "a\nb": "a\nb",
    "${x}`\\": "${x}`\\",
    ["__proto__"]: "__proto__",
    class: "class",
    1: "1",
    "01": "01",
};
