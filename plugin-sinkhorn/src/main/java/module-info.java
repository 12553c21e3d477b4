import io.monge.api.spi.Plugin;
import io.monge.sinkhorn.internal.SinkhornPlugin;

/** Entropic transport: balanced, unbalanced and debiased. */
module io.monge.sinkhorn {
    requires transitive io.monge.api;

    exports io.monge.sinkhorn;

    provides Plugin with
            SinkhornPlugin;
}
