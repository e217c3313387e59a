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
export let odd: Odd;
