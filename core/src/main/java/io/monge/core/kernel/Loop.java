package io.monge.core.kernel;

/** Each of the {@link Loops}, with rough measurements of what each form costs. They decide only when the form changes. */
enum Loop {
    SUM(150, 200),
    DOT(250, 200),
    SCALE(800, 500),
    LOG(3000, 900),
    WHERE_ABOVE(1000, 200),
    CLAMP(1500, 200),
    SELECT(100, 200),
    FLOAT_EXP(1000, 600),
    MULTIPLY_FOUR(500, 200),
    ADD_FOUR(300, 200),
    PRODUCTS(170, 100);

    /** The picoseconds that the plain form loses on an element. */
    final int loss;

    /** The milliseconds that it takes to get the vector form compiled. */
    final int compilation;

    Loop(int loss, int compilation) {
        this.loss = loss;
        this.compilation = compilation;
    }
}
